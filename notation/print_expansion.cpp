#include "notation/print_expansion.hpp"

#include "notation/printer.hpp"

namespace holomel {
namespace {

Sum layout_shortest(const Constant& c) { return layout(*Sequence::of(c).map_coefficients(fewest_terms).constant()); }

}  // namespace

Sum layout(const Expansion& expansion, const std::string& base, long sign, const std::string& log) {
  std::map<std::pair<Rational, long>, Sum> sorted;  // the largest terms first
  for (const auto& [order, c] : expansion) sorted[{order.power, -order.logs}] = layout_shortest(c);
  Sum result;
  for (const auto& [order, c] : sorted) {
    result += c.times(Product().times_power(base, order.first * sign).times_power(log, -order.second));
  }
  return result;
}

Sum layout(const Asymptotics& expansion, const Rational& order) {
  Sum result;
  for (const auto& [scale, series] : expansion) {
    const long slope = scale->quotient.degree();
    const Sum terms = layout(slope == 0 ? series : times_stirling_series(series, slope, order), "n", -1, "log(n)");
    Product factor = layout_power(scale.base(), "n");
    if (slope != 0) factor *= Product::of("(n/E)^" + Sum(Product(slope) * Product::of("n")).as_base());
    result += scale.is_one() || terms.terms.empty() ? terms : Sum(factor * terms.bracketed());
  }
  return result;
}

Sum layout(const Series& series, bool transformed) {
  Sum result;
  for (const SeriesPart& part : series) {
    // The transform of x^a log(x)^j is (-1)^j j! / (n + a + 1)^(j + 1).
    const auto power = [&](const std::string& k, long offset) {
      Sum index = k.empty() ? Sum() : Sum(Product::of(k));
      if (transformed) index += Product::of("n");
      if (const Rational rest = part.exponent + offset + (transformed ? 1 : 0); !rest.is_zero()) index += Product(rest);
      if (transformed)
        return Product(Rational(-1).pow(part.logs) * factorial(part.logs)).times_power(index.as_base(), -part.logs - 1);
      return k.empty() ? Product().times_power("x", part.exponent + offset) : Product::of("x^" + index.as_base());
    };
    Sum terms;
    for (const auto& [k, c] : part.coefficients.initial) terms += layout_shortest(c).times(power("", k));
    const Interlacing general =
        part.coefficients.formula.map([](const Sequence& a) { return a.map_coefficients(fewest_terms); });
    if (!general.is_zero()) {
      Product term = layout(general, "k").bracketed() * power("k", 0);
      const Rational scale = std::exchange(term.coefficient, 1);
      terms += Product(scale) *
               Product::of(call_text("sum", {term.str(), "k", std::to_string(part.coefficients.valid_from), "inf"}));
    }
    result += terms.times(Product().times_power("log(x)", transformed ? 0 : part.logs));
  }
  return result;
}

}  // namespace holomel
