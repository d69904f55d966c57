// Special functions, each by its textbook series or iteration.
#pragma once

#include "verifier/path.hpp"

namespace holomel::verifier {

Ball gamma(const Ball& z);
Ball pochhammer(const Ball& a, const Ball& n);
Ball binomial(const Ball& n, const Ball& k);
/// The sum of (a + k)^-s over k >= 0.
Ball hurwitz_zeta(const Ball& s, const Ball& a);
Ball polygamma(long order, const Ball& z);

struct EllipticIntegrals {
  Ball first, second;
};

/// K(m) and E(m), from sqrt(1 - m).
EllipticIntegrals elliptic_integrals(const Ball& complement);

/// pFq(upper; lower; z) at the samples of z, or at one point.
Balls hypergeometric(const Balls& upper, const Balls& lower, const Balls& z, const Path* path);

}  // namespace holomel::verifier
