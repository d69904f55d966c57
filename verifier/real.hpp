// Floating-point numbers of 150 digits: room for 1 - t at 1e-100 and fifty digits on top.
#pragma once

#include <compare>
#include <cstddef>
#include <string>

namespace holomel::verifier {

/// A magnitude or an error.
using Size = long double;

/// The relative error of one operation.
constexpr Size rounding = 2e-150L;

/// Holds a number of Boost.Multiprecision in place, so that only real.cpp has to compile Boost.
class Real {
 public:
  Real();
  Real(int value) : Real(static_cast<long>(value)) {}
  Real(long value);
  explicit Real(long double value);
  explicit Real(const std::string& digits);
  Real(const Real& other);
  Real& operator=(const Real& other);
  ~Real();

  static Real pi();

  Real& operator+=(const Real& other);
  Real& operator-=(const Real& other);
  Real& operator*=(const Real& other);
  Real& operator/=(const Real& other);
  /// Adds a * b.
  void add_product(const Real& a, const Real& b);

  int sign() const;
  Size approximate() const;
  std::string decimal(int digits) const;

  friend Real operator+(const Real& a, const Real& b);
  friend Real operator-(const Real& a, const Real& b);
  friend Real operator*(const Real& a, const Real& b);
  friend Real operator/(const Real& a, const Real& b);
  friend Real operator-(const Real& a);
  friend std::weak_ordering operator<=>(const Real& a, const Real& b);
  friend bool operator==(const Real& a, const Real& b) { return std::is_eq(a <=> b); }

 private:
  friend struct RealAccess;
  alignas(8) std::byte storage_[104];
};

Real abs(const Real& x);
Real floor(const Real& x);
Real sqrt(const Real& x);
Real exp(const Real& x);
Real log(const Real& x);
Real sin(const Real& x);
Real cos(const Real& x);
Real atan2(const Real& y, const Real& x);

}  // namespace holomel::verifier
