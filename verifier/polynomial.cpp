// Polynomials with inexact coefficients. Zeros come from the iteration of Weierstrass, Durand and Kerner.
#include "verifier/polynomial.hpp"

#include <algorithm>
#include <cmath>

namespace holomel::verifier {
namespace {

constexpr int most_sweeps = 1000;

Balls nonzero_zeros(const Polynomial& p) {
  const Balls& c = p.coefficients;
  const long degree = p.degree();
  if (degree < 2) return degree == 1 ? Balls{-c[0] / c[1]} : Balls{};
  const Size radius = std::pow(c[0].size() / c[degree].size(), 1.0L / degree);
  Balls z;
  for (long k = 0; k < degree; ++k) {
    const std::complex<Size> guess = std::polar(radius * (1 + 0.01L * k), 0.4L + 6.2832L * k / degree);
    z.emplace_back(Real(guess.real()), Real(guess.imag()));
  }
  Balls corrections(degree);
  bool moving = true;
  for (int sweep = 0; sweep < most_sweeps && moving; ++sweep) {
    moving = false;
    for (long k = 0; k < degree; ++k) {
      Ball slope = c[degree];
      for (long j = 0; j < degree; ++j) {
        if (j != k) slope *= z[k] - z[j];
      }
      corrections[k] = p(z[k]) / slope;
      if (corrections[k].may_be_zero()) continue;
      moving = true;
      z[k] = (z[k] - corrections[k]).centre();
    }
  }
  // Discs of these radii contain the zeros.
  for (long k = 0; k < degree; ++k) z[k] = z[k].widened(2 * degree * corrections[k].bound());
  return z;
}

}  // namespace

Polynomial::Polynomial(Balls values) : coefficients(std::move(values)) {
  while (!coefficients.empty() && coefficients.back().is_zero()) coefficients.pop_back();
}

Ball Polynomial::operator()(const Ball& z) const {
  Ball value;
  for (long k = degree(); k >= 0; --k) value = value * z + coefficients[k];
  return value;
}

Polynomial Polynomial::shifted(const Ball& origin) const {
  Polynomial result = *this;
  for (long done = 0; done < degree(); ++done) {
    for (long k = degree() - 1; k >= done; --k) result.coefficients[k] += origin * result.coefficients[k + 1];
  }
  return result;
}

Balls Polynomial::zeros() const {
  const auto first = std::ranges::find_if_not(coefficients, &Ball::is_zero);
  Balls found = nonzero_zeros(Polynomial(Balls(first, coefficients.end())));
  found.resize(found.size() + (first - coefficients.begin()));
  return found;
}

Polynomial operator+(const Polynomial& p, const Polynomial& q) {
  Balls sum = p.coefficients;
  sum.resize(std::max(sum.size(), q.coefficients.size()));
  for (long k = 0; k <= q.degree(); ++k) sum[k] += q.coefficients[k];
  return Polynomial(std::move(sum));
}

Polynomial operator*(const Polynomial& p, const Polynomial& q) {
  Balls product(p.coefficients.size() + q.coefficients.size());
  for (long i = 0; i <= p.degree(); ++i) {
    for (long j = 0; j <= q.degree(); ++j) product[i + j] += p.coefficients[i] * q.coefficients[j];
  }
  return Polynomial(std::move(product));
}

}  // namespace holomel::verifier
