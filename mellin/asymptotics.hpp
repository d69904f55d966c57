// Expansions for large n (sections 2 and 7.4 of the paper).
//
// The moments of (1-x)^p log(1-x)^k are derivatives of a Beta function, so the expansion of an integrand at x = 1 gives
// that of its moments. A nested sum gets its exact constants from its inverse transform.
#pragma once

#include "holonomic/expansion.hpp"
#include "mellin/moments.hpp"

namespace holomel {

/// For each scale z^n n!^s, a series in u = 1/n: a term of order (power, logs) is n^(-power) log(n)^logs.
using Asymptotics = std::map<Hypergeometric, Expansion>;

/// All terms up to n^(-order), beside each scale.
Asymptotics asymptotic_expansion(const Interlacing& a, const Rational& order);

/// Of `mass` plus the moments of a function with this expansion at 1, which must reach (1-x)^(order-1).
Asymptotics asymptotic_expansion(const Expansion& at_one, const Constant& mass, const Rational& order);

/// The series times (n! / (n/e)^n)^exponent.
Expansion times_stirling_series(const Expansion& series, long exponent, const Rational& order);

/// The expansion at 1, up to (1-x)^order, of the convolution of two functions that are integrable there. Theirs must
/// reach as far.
Expansion local_convolution(const Expansion& f, const Expansion& g, const Rational& order);

}  // namespace holomel
