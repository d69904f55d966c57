// Special functions: Stirling's series, the Euler-Maclaurin formula, the arithmetic-geometric mean, and the
// hypergeometric series with its differential equation. See DLMF 5.11, 25.11, 19.8 and 16.8.
#include "verifier/special.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "holomel/errors.hpp"
#include "verifier/samples.hpp"
#include "verifier/series.hpp"
#include "verifier/taylor.hpp"

namespace holomel::verifier {
namespace {

constexpr long asymptotic_terms = 40;
constexpr long asymptotic_from = 60;
constexpr long longest_product = 20000;

/// B(2k)/(2k)! for k = 0 ... asymptotic_terms, from (x/2) coth(x/2) sinh(x/2) = (x/2) cosh(x/2).
const Balls& bernoulli_quotients() {
  static const Balls table = [] {
    Balls b;
    Balls sinh_terms{1};
    for (long k = 0; k <= asymptotic_terms; ++k) {
      Ball value = sinh_terms[k] * (2 * k + 1);
      for (long j = 0; j < k; ++j) value -= b[j] * sinh_terms[k - j];
      b.push_back(value);
      sinh_terms.push_back(sinh_terms[k] / (4 * (2 * k + 2) * (2 * k + 3)));
    }
    return b;
  }();
  return table;
}

/// The steps that take the real part of z to at least `target`.
long steps_to(const Ball& z, Size target) {
  const Size steps = std::ceil(target - z.real().approximate());
  if (!(steps < longest_product)) throw Unsupported("an argument of a special function is too large");
  return steps > 0 ? static_cast<long>(steps) : 0;
}

Ball rising(const Ball& a, long count) {
  if (count > longest_product) throw Unsupported("an argument of a special function is too large");
  Ball result = 1;
  const long first = a.integer().value_or(0);
  if (first <= 0 || first > longest_product) {
    for (long k = 0; k < count; ++k) result *= a + k;
    return result;
  }
  long batch = 1;  // small factors are gathered in a machine word
  for (long k = 0; k < count; ++k) {
    if (batch > (1L << 46)) result *= std::exchange(batch, 1);
    batch *= first + k;
  }
  return result * batch;
}

/// The sum over k >= 1 of B(2k)/(2k)! s (s+1) ... (s+2k-2) / z^(2k-1), which ends the Euler-Maclaurin formula.
/// With `s` null, the rising factorial is (2k-2)!, as in Stirling's series.
Ball bernoulli_tail(const Ball* s, const Ball& z) {
  const Ball step = 1 / (z * z);
  Ball factor = (s != nullptr ? *s : 1) / z;
  Ball sum;
  for (long k = 1; k < asymptotic_terms; ++k) {
    sum += bernoulli_quotients()[k] * factor;
    const Ball next = (s != nullptr ? *s : 0) + (2 * k - 1);
    factor *= next * (next + 1) * step;
  }
  return sum.widened(10 * (bernoulli_quotients().back() * factor).bound());
}

bool is_nonpositive_integer(const Ball& a) { return a.integer().value_or(1) <= 0; }

/// The coefficients of pFq, computed as far as they are asked for.
class HypergeometricTerms {
 public:
  HypergeometricTerms(const Balls& upper, const Balls& lower) : upper_(upper), lower_(lower) {}

  /// Term k + 1 over term k, without z.
  const Ball& ratio(long k) {
    while (static_cast<long>(ratios_.size()) <= k) {
      const long index = static_cast<long>(ratios_.size());
      Ball value = Ball(1) / (index + 1);
      for (const Ball& a : upper_) ended_ = ended_ || (a + index).is_zero();
      for (const Ball& a : upper_) value *= a + index;
      for (const Ball& b : lower_) value = value / (b + index);
      ratios_.push_back(ended_ ? Ball() : value);
    }
    return ratios_[k];
  }

  /// For a series that ends or converges geometrically.
  Ball sum(const Ball& z) {
    Size settled = 0;  // from here on the ratios change slowly
    for (const Ball& b : lower_) settled = std::max(settled, -2 * b.real().approximate());
    Ball total = 1;
    Ball term = 1;
    for (long k = 0; k < longest_product && total.error() < unbounded; ++k) {
      const Ball factor = ratio(k) * z;
      term *= factor;
      total += term;
      if (k > settled && factor.bound() < 0.9L && term.bound() < 1e-60L) return total.widened(20 * term.bound());
    }
    return Ball::unknown();
  }

 private:
  const Balls& upper_;
  const Balls& lower_;
  Balls ratios_;
  bool ended_ = false;
};

/// The product of z d/dz + a over the parameters a, as the factors of z^j (d/dz)^j.
Balls euler_operator(const Balls& parameters) {
  Balls factors{1};
  for (const Ball& a : parameters) {
    factors.emplace_back();
    for (long j = static_cast<long>(factors.size()) - 1; j >= 0; --j) {
      factors[j] = factors[j] * (a + j) + (j > 0 ? factors[j - 1] : Ball());
    }
  }
  return factors;
}

InitialValueProblem hypergeometric_equation(const Balls& upper, const Balls& lower) {
  Balls shifted = each(lower, [](const Ball& b) { return b - 1; });
  shifted.emplace_back();
  const Balls left = euler_operator(shifted);
  const Balls right = euler_operator(upper);
  InitialValueProblem problem{{}, {}, 0, {{0, 1}}};
  for (size_t j = 0; j < left.size(); ++j) {
    Balls coefficients(j);
    coefficients.insert(coefficients.end(), {left[j], -right[j]});
    problem.coefficients.emplace_back(Balls(coefficients.begin() + 1, coefficients.end()));  // divided by z
  }
  return problem;
}

}  // namespace

Ball gamma(const Ball& z) {
  if (const long n = z.integer().value_or(0); n > 0 && n < 400) return rising(1, n - 1);
  const long steps = steps_to(z, asymptotic_from);
  const Ball w = z + steps;
  const Ball logarithm = (w - Ball(1) / 2) * log(w) - w + log(Ball::pi() * 2) / 2 + bernoulli_tail(nullptr, w);
  return exp(logarithm) / rising(z, steps);
}

Ball pochhammer(const Ball& a, const Ball& n) {
  const auto count = n.integer();
  if (!count) return gamma(a + n) / gamma(a);
  return *count >= 0 ? rising(a, *count) : 1 / rising(a + *count, -*count);
}

Ball binomial(const Ball& n, const Ball& k) {
  const auto lower = k.integer();
  if (!lower) return gamma(n + 1) / (gamma(k + 1) * gamma(n - k + 1));
  const auto top = n.integer();
  // The conventions differ where both are negative.
  if (*lower < 0) return top && *top < 0 ? Ball::unknown() : Ball();
  if (top && *top >= 0 && *top < *lower) return 0;
  const long count = top && *top >= 0 ? std::min(*lower, *top - *lower) : *lower;
  return rising(n - count + 1, count) / rising(1, count);
}

Ball hurwitz_zeta(const Ball& s, const Ball& a) {
  const long steps = steps_to(a, asymptotic_from + s.size());
  Ball sum;
  for (long k = 0; k < steps; ++k) sum += power(a + k, -s);
  const Ball w = a + steps;
  return sum + power(w, -s) * (w / (s - 1) + Ball(1) / 2 + bernoulli_tail(&s, w));
}

Ball polygamma(long order, const Ball& z) {
  if (order < 0) throw Unsupported("polygamma of a negative order");
  if (order > 0) return rising(1, order) * hurwitz_zeta(order + 1, z) * (order % 2 == 0 ? -1 : 1);
  const long steps = steps_to(z, asymptotic_from);
  const Ball w = z + steps;
  const Ball one = 1;
  Ball value = log(w) - (one / 2 + bernoulli_tail(&one, w)) / w;
  for (long k = 0; k < steps; ++k) value -= 1 / (z + k);
  return value;
}

EllipticIntegrals elliptic_integrals(const Ball& complement) {
  if (complement.may_be_zero()) return {Ball::unknown(), Ball(1).widened(complement.bound())};
  Ball a = 1;
  Ball b = complement;
  Ball sum = (1 + b * b) / 2;
  for (long weight = 1; weight < (1L << 30) && !(a - b).may_be_zero(); weight *= 2) {
    const Ball gap = (a - b) / 2;
    sum -= gap * gap * weight;
    b = sqrt(a * b);
    a -= gap;
  }
  const Ball first = Ball::pi() / (a.widened((a - b).bound()) * 2);
  return {first, first * sum};
}

Balls hypergeometric(const Balls& upper, const Balls& lower, const Balls& z, const Path* path) {
  HypergeometricTerms terms(upper, lower);
  const bool entire = upper.size() <= lower.size() || std::ranges::any_of(upper, is_nonpositive_integer);
  if (!entire && upper.size() > lower.size() + 1) throw Unsupported("the hypergeometric series diverges");
  if (entire || std::ranges::all_of(z, [](const Ball& point) { return point.bound() < 0.7L; })) {
    return each(z, [&](const Ball& point) { return terms.sum(point); });
  }
  if (z.size() == 1 && (z[0] - 1).is_zero()) {
    Ball term = 1;
    return {sum_series([&](long k) { return k == 0 ? term : term *= terms.ratio(k - 1); })};
  }
  const InitialValueProblem problem = hypergeometric_equation(upper, lower);
  if (z.size() > 1 || !z[0].is_real() || z[0].real() < 1) return solution_at(problem, 0, z, path);
  // On the cut, the principal branch is the limit from below.
  return {continue_solution(problem, 0, {1 - Ball::i(), z[0]}, 0).back()};
}

}  // namespace holomel::verifier
