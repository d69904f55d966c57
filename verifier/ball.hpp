// A complex number with an estimate of its error, which every operation carries along.
#pragma once

#include <complex>
#include <limits>
#include <optional>
#include <vector>

#include "verifier/real.hpp"

namespace holomel::verifier {

constexpr Size unbounded = std::numeric_limits<Size>::infinity();

/// Nothing here throws: where a value is lost, as in a division by zero, the error is unbounded.
class Ball {
 public:
  Ball() = default;
  Ball(long value) : real_(value), size_(std::abs(static_cast<Size>(value))) {}
  /// Adds the rounding to `error`. An imaginary part within the error is dropped, so that a number which may be real
  /// lies on a branch cut and not beside it.
  explicit Ball(const Real& real, const Real& imaginary = {}, Size error = 0);

  static Ball unknown() { return Ball({}, {}, unbounded); }
  static Ball i() { return Ball(0, 1); }
  static Ball pi() { return Ball(Real::pi()); }

  const Real& real() const { return real_; }
  const Real& imaginary() const { return imaginary_; }
  Size size() const { return size_; }
  Size error() const { return error_; }
  Size bound() const { return size_ + error_; }
  std::complex<Size> approximate() const { return {real_.approximate(), imaginary_.approximate()}; }

  bool is_real() const { return imaginary_.sign() == 0; }
  bool may_be_zero() const { return size_ <= error_; }
  /// Zero as far as the working precision can tell.
  bool is_zero() const { return may_be_zero() && error_ < 1e-25L; }
  std::optional<long> integer() const;

  Ball widened(Size error) const { return Ball(real_, imaginary_, error_ + error); }
  Ball centre() const { return Ball(real_, imaginary_); }

  Ball& operator+=(const Ball& other) { return *this = *this + other; }
  Ball& operator-=(const Ball& other) { return *this = *this - other; }
  Ball& operator*=(const Ball& other) { return *this = *this * other; }

  friend Ball operator+(const Ball& a, const Ball& b);
  friend Ball operator-(const Ball& a, const Ball& b);
  friend Ball operator*(const Ball& a, const Ball& b);
  friend Ball operator/(const Ball& a, const Ball& b);
  friend Ball operator-(const Ball& a);
  /// An order of the centres, for keys.
  friend bool operator<(const Ball& a, const Ball& b);

 private:
  /// Takes the size from the parts, and adds the rounding to `error`.
  void settle(Size error);

  Real real_, imaginary_;
  Size size_ = 0;
  Size error_ = 0;
};

using Balls = std::vector<Ball>;

// Principal branches.
Ball sqrt(const Ball& z);
Ball exp(const Ball& z);
Ball log(const Ball& z);
Ball power(const Ball& base, long exponent);
Ball power(const Ball& base, const Ball& exponent);

}  // namespace holomel::verifier
