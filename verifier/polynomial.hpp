// Polynomials and their quotients with inexact coefficients, lowest degree first.
#pragma once

#include "verifier/ball.hpp"

namespace holomel::verifier {

struct Polynomial {
  Balls coefficients;

  Polynomial() = default;
  /// Drops leading coefficients that cannot be told from zero.
  explicit Polynomial(Balls values);

  /// -1 for zero.
  long degree() const { return static_cast<long>(coefficients.size()) - 1; }
  Ball operator()(const Ball& z) const;
  /// p(origin + z).
  Polynomial shifted(const Ball& origin) const;
  /// All complex zeros; a multiple one is repeated.
  Balls zeros() const;
};

Polynomial operator+(const Polynomial& p, const Polynomial& q);
Polynomial operator*(const Polynomial& p, const Polynomial& q);

/// Not in lowest terms.
struct Quotient {
  Polynomial above;
  Polynomial below{Balls{1}};
};

}  // namespace holomel::verifier
