// Floating-point numbers of 150 digits, on Boost.Multiprecision.
#include "verifier/real.hpp"

#include <boost/multiprecision/mpfr.hpp>
#include <new>

namespace holomel::verifier {

namespace mp = boost::multiprecision;
using Float = mp::number<mp::mpfr_float_backend<150, mp::allocate_stack>, mp::et_off>;
static_assert(sizeof(Float) <= sizeof(Real));
static_assert(alignof(Real) % alignof(Float) == 0);  // NOLINT(misc-redundant-expression): equal here, not everywhere

struct RealAccess {
  static Float& of(Real& x) { return *std::launder(reinterpret_cast<Float*>(x.storage_)); }
  static const Float& of(const Real& x) { return *std::launder(reinterpret_cast<const Float*>(x.storage_)); }
};

namespace {

Float& held(Real& x) { return RealAccess::of(x); }
const Float& held(const Real& x) { return RealAccess::of(x); }

Real wrap(const Float& value) {
  Real result;
  held(result) = value;
  return result;
}

}  // namespace

Real::Real() { new (storage_) Float(); }
Real::Real(long value) { new (storage_) Float(value); }
Real::Real(long double value) { new (storage_) Float(value); }
Real::Real(const std::string& digits) { new (storage_) Float(digits); }
Real::Real(const Real& other) { new (storage_) Float(held(other)); }
Real::~Real() { held(*this).~Float(); }

Real& Real::operator=(const Real& other) {
  if (this != &other) held(*this) = held(other);
  return *this;
}

Real Real::pi() {
  static const Real value = atan2(0, -1);
  return value;
}

Real& Real::operator+=(const Real& other) {
  held(*this) += held(other);
  return *this;
}

Real& Real::operator-=(const Real& other) {
  held(*this) -= held(other);
  return *this;
}

Real& Real::operator*=(const Real& other) {
  held(*this) *= held(other);
  return *this;
}

Real& Real::operator/=(const Real& other) {
  held(*this) /= held(other);
  return *this;
}

void Real::add_product(const Real& a, const Real& b) { held(*this) += held(a) * held(b); }

int Real::sign() const { return held(*this).sign(); }

Size Real::approximate() const {
  if (sign() == 0) return 0;
  const auto quick = held(*this).convert_to<double>();
  return std::isnormal(quick) ? quick : held(*this).convert_to<long double>();
}

std::string Real::decimal(int digits) const { return held(*this).str(digits); }

Real operator+(const Real& a, const Real& b) {
  Real result;
  mp::add(held(result), held(a), held(b));
  return result;
}

Real operator-(const Real& a, const Real& b) {
  Real result;
  mp::subtract(held(result), held(a), held(b));
  return result;
}

Real operator*(const Real& a, const Real& b) {
  Real result;
  mp::multiply(held(result), held(a), held(b));
  return result;
}

Real operator/(const Real& a, const Real& b) { return wrap(held(a) / held(b)); }
Real operator-(const Real& a) { return wrap(-held(a)); }
std::weak_ordering operator<=>(const Real& a, const Real& b) { return held(a).compare(held(b)) <=> 0; }

Real abs(const Real& x) { return wrap(mp::abs(held(x))); }
Real floor(const Real& x) { return wrap(mp::floor(held(x))); }
Real sqrt(const Real& x) { return wrap(mp::sqrt(held(x))); }
Real exp(const Real& x) { return wrap(mp::exp(held(x))); }
Real log(const Real& x) { return wrap(mp::log(held(x))); }
Real sin(const Real& x) { return wrap(mp::sin(held(x))); }
Real cos(const Real& x) { return wrap(mp::cos(held(x))); }
Real atan2(const Real& y, const Real& x) { return wrap(mp::atan2(held(y), held(x))); }

}  // namespace holomel::verifier
