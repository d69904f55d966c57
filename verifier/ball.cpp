// Complex arithmetic with errors carried to first order.
#include "verifier/ball.hpp"

#include <cmath>

namespace holomel::verifier {
namespace {

/// Whether first-order error propagation is good for a function that is singular at 0.
bool is_sharp(const Ball& z) { return z.error() < z.size() / 4; }

Real modulus(const Ball& z) {
  return z.is_real() ? abs(z.real()) : sqrt(z.real() * z.real() + z.imaginary() * z.imaginary());
}

}  // namespace

Ball::Ball(const Real& real, const Real& imaginary, Size error) : real_(real), imaginary_(imaginary) { settle(error); }

void Ball::settle(Size error) {
  const Size height = std::abs(imaginary_.approximate());
  size_ = height == 0 ? std::abs(real_.approximate()) : std::hypot(real_.approximate(), height);
  error_ = error + 2 * rounding * size_;
  if (!(error_ < unbounded)) {
    real_ = imaginary_ = Real();
    size_ = 0;
    error_ = unbounded;
  } else if (height > 0 && height <= error_) {
    imaginary_ = Real();
    size_ = std::abs(real_.approximate());
    error_ += height;
  } else if (size_ < std::numeric_limits<Size>::min() && (real_.sign() != 0 || !is_real())) {
    error_ += std::numeric_limits<Size>::min();  // too small for a Size, yet not zero
  }
}

std::optional<long> Ball::integer() const {
  if (!is_real() || !(size_ < 1e15L)) return {};
  const long nearest = std::lround(real_.approximate());
  if (!(*this - nearest).is_zero()) return {};
  return nearest;
}

Ball operator+(const Ball& a, const Ball& b) {
  Ball result = a;
  result.real_ += b.real_;
  if (!b.is_real()) result.imaginary_ += b.imaginary_;
  result.settle(a.error_ + b.error_);
  return result;
}

Ball operator-(const Ball& a, const Ball& b) {
  Ball result = a;
  result.real_ -= b.real_;
  if (!b.is_real()) result.imaginary_ -= b.imaginary_;
  result.settle(a.error_ + b.error_);
  return result;
}

Ball operator-(const Ball& a) { return Ball() - a; }

Ball operator*(const Ball& a, const Ball& b) {
  Ball result = a;
  result.real_ *= b.real_;
  if (!a.is_real()) result.imaginary_ *= b.real_;
  if (!b.is_real()) {
    result.real_ -= a.imaginary_ * b.imaginary_;
    result.imaginary_.add_product(a.real_, b.imaginary_);
  }
  result.settle(a.error_ * b.bound() + a.size_ * b.error_);
  return result;
}

Ball operator/(const Ball& a, const Ball& b) {
  if (!is_sharp(b)) return Ball::unknown();
  Ball result = a;
  Real divisor = b.real_;
  if (!b.is_real()) {
    divisor = b.real_ * b.real_ + b.imaginary_ * b.imaginary_;
    result.real_ = a.real_ * b.real_ + a.imaginary_ * b.imaginary_;
    result.imaginary_ = a.imaginary_ * b.real_ - a.real_ * b.imaginary_;
  }
  result.real_ /= divisor;
  if (!result.is_real()) result.imaginary_ /= divisor;
  result.settle((a.error_ + a.size_ * (b.error_ / b.size_)) / (b.size_ - b.error_));
  return result;
}

bool operator<(const Ball& a, const Ball& b) {
  const auto order = a.real_ <=> b.real_;
  return std::is_eq(order) ? a.imaginary_ < b.imaginary_ : std::is_lt(order);
}

Ball sqrt(const Ball& z) {
  if (!is_sharp(z)) return Ball({}, {}, std::sqrt(z.bound()));
  const Size error = z.error() / std::sqrt(z.size());
  const Real larger = sqrt(z.is_real() ? abs(z.real()) : (modulus(z) + abs(z.real())) / 2);
  const Real smaller = z.is_real() ? Real() : z.imaginary() / (larger * 2);
  if (z.real().sign() >= 0) return Ball(larger, smaller, error);
  return Ball(abs(smaller), z.imaginary().sign() < 0 ? -larger : larger, error);
}

Ball exp(const Ball& z) {
  if (z.real().approximate() + z.error() < -1e5L) return Ball({}, {}, std::numeric_limits<Size>::min());
  if (!(z.bound() < 1e30L)) return Ball::unknown();
  const Real radius = exp(z.real());
  const Size error = radius.approximate() * std::expm1(z.error());
  if (z.is_real()) return Ball(radius, {}, error);
  return Ball(radius * cos(z.imaginary()), radius * sin(z.imaginary()), error);
}

Ball log(const Ball& z) {
  if (!is_sharp(z)) return Ball::unknown();
  const Real angle = !z.is_real() ? atan2(z.imaginary(), z.real()) : z.real().sign() < 0 ? Real::pi() : Real();
  return Ball(log(modulus(z)), angle, z.error() / (z.size() - z.error()) + rounding);
}

Ball power(const Ball& base, long exponent) {
  if (exponent < 0) return power(1 / base, -exponent);
  if (exponent < 2) return exponent == 0 ? 1 : base;
  const Ball half = power(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

Ball power(const Ball& base, const Ball& exponent) {
  if (const auto halves = (exponent * 2).integer()) {
    return *halves % 2 == 0 ? power(base, *halves / 2) : power(sqrt(base), *halves);
  }
  const Size real_part = exponent.real().approximate();
  if (base.may_be_zero() && real_part > exponent.error()) return Ball({}, {}, std::pow(base.bound(), real_part));
  return exp(exponent * log(base));
}

}  // namespace holomel::verifier
