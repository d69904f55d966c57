#include "algebra/nested.hpp"

#include "algebra/factor.hpp"
#include "algebra/radicals.hpp"

namespace holomel {

Coefficients rewrite_constants(const Coefficients& coefficients,
                               const std::function<Constant(const Monomial&)>& rewrite) {
  Coefficients result;
  for (const auto& [monomial, r] : coefficients) {
    for (const auto& [image, factor] : rewrite(monomial)) result.add_term(image, r * factor);
  }
  return with_normal_radicals(result);
}

Coefficients with_normal_radicals(const Coefficients& coefficients) {
  if (std::ranges::all_of(coefficients, [](const auto& term) { return term.second.is_rational(); })) {
    return coefficients;
  }
  // Over one denominator with rational coefficients, each power of the variable has a constant in front.
  Polynomial bottom = 1;
  for (const auto& [monomial, r] : coefficients) bottom = lcm(bottom, rational_multiple(r.denominator()));
  std::vector<Constant> top;
  for (const auto& [monomial, r] : coefficients) {
    const Polynomial p = r.numerator() * (bottom / r.denominator());
    top.resize(std::max<std::size_t>(top.size(), p.degree() + 1));
    for (long i = 0; i <= p.degree(); ++i) top[i].add_term(monomial, p[i]);
  }
  Span<Monomial, Polynomial> numerators;
  for (long i = 0; i < std::ssize(top); ++i) {
    for (const auto& [monomial, c] : with_normal_radicals(top[i])) {
      numerators.add_term(monomial, Polynomial::monomial(i) * c);
    }
  }
  Coefficients result;
  for (const auto& [monomial, p] : numerators) result.add_term(monomial, RationalFunction(p, bottom));
  return result;
}

std::optional<std::pair<Monomial, RationalFunction>> as_one_product(const Coefficients& coefficients) {
  Coefficients folded;
  for (const auto& [monomial, r] : coefficients) {
    auto [value, rest] = split_radicals(monomial);
    folded.add_term(std::move(rest), r * value);
  }
  if (folded.is_zero()) return std::pair<Monomial, RationalFunction>();
  if (folded.size() > 1) return std::nullopt;
  return *folded.begin();
}

}  // namespace holomel
