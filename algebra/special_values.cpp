#include "algebra/special_values.hpp"

#include "algebra/budget.hpp"
#include "algebra/flint.hpp"
#include "algebra/radicals.hpp"

namespace holomel {
namespace {

using Kind = Atom::Kind;

Constant log_symbol(const Constant& value) {
  return Constant(make_symbol(Kind::call, "log", {value}, [value](long bits) { return value.ball(bits).log(); }));
}

}  // namespace

Constant logarithm(const Constant& value) {
  if (value.is_zero()) throw BadInput("the logarithm of zero is infinite");
  if (const auto q = value.rational()) {
    Constant result = q->sign() < 0 ? pi() * Number::imaginary_unit() : 0;
    for (const auto& [prime, count] : prime_factors(*q)) result.add_multiple(log_symbol(prime), count);
    return result;
  }
  return log_symbol(with_normal_radicals(value));
}

Constant exponential(const Constant& value) {
  Constant result = 1;
  for (const auto& [monomial, coefficient] : with_normal_radicals(value)) {
    const Constant unit(monomial, coefficient.is_rational() ? 1 : coefficient);
    const Symbol symbol =
        make_symbol(Kind::exponential, "", {unit}, [unit](long bits) { return unit.ball(bits).exp(); });
    result *= Constant(symbol, coefficient.is_rational() ? coefficient.rational() : 1);
  }
  return result;
}

Constant gamma(const Constant& value) {
  if (const auto q = value.rational(); q && q->is_integer()) {
    if (*q <= 0) throw BadInput("gamma has a pole at " + q->str());
    return factorial(q->to_long() - 1);
  } else if (q && (*q < 0 || *q > 1)) {
    const long steps = q->floor().to_long();
    const Rational rising = steps > 0 ? binomial(*q - 1, steps) * factorial(steps)
                                      : 1 / (binomial(*q - steps - 1, -steps) * factorial(-steps));
    return gamma(*q - steps).scaled(rising);
  } else if (q == Rational(1, 2)) {
    return pi().pow(*q);
  }
  return Constant(make_symbol(Kind::call, "gamma", {value}, [value](long bits) {
    Ball result = value.ball(bits);
    acb_gamma(result.raw(), result.raw(), bits);
    return result;
  }));
}

Constant zeta(long k) {
  if (k % 2 == 0) return pi().pow(k).scaled(bernoulli(k).abs() * Rational(2).pow(k - 1) / factorial(k));
  return Constant(make_symbol(Kind::call, "zeta", {k}, [k](long bits) {
    Ball result(0, bits);
    arb_zeta_ui(acb_realref(result.raw()), k, bits);
    return result;
  }));
}

Constant polylogarithm(long k, const Number& z) {
  if (k == 1) return -logarithm(1 - z);
  return Constant(make_symbol(Kind::call, "Li", {k, z}, [k, z](long bits) {
    Ball result(0, bits);
    acb_polylog_si(result.raw(), k, z.ball(bits).raw(), bits);
    return result;
  }));
}

}  // namespace holomel
