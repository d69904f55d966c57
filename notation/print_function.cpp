// Functions and distributions as text.
#include "algebra/factor.hpp"
#include "algebra/radicals.hpp"
#include "holonomic/elementary.hpp"
#include "holonomic/expansion.hpp"
#include "holonomic/hermite.hpp"
#include "holonomic/period.hpp"
#include "holonomic/relations.hpp"
#include "notation/interpreter.hpp"
#include "notation/printer.hpp"

namespace holomel {
namespace {

/// The paper's names, by the keys of their letters.
const std::map<std::string, std::string>& letter_names() {
  static const std::map<std::string, std::string> names = [] {
    std::map<std::string, std::string> result;
    for (int index = 1; index <= 32; ++index) {
      const Function f = function_of(named_letter(index), "t");
      const auto& [term, r] = *f.begin();
      result[make_letter(term.kernel, 0, oriented(r.denominator()))->key] = "w" + std::to_string(index);
    }
    return result;
  }();
  return names;
}

/// With the constant term first if the leading one is negative, as in 1-x.
std::string base_text(const Polynomial& p, const std::string& variable) {
  Sum sum = layout_expanded(p, variable);
  if (p.degree() == 1 && (p.leading() == -1 || (p[0].is_integer() && p[0].sign() > 0))) std::ranges::reverse(sum.terms);
  return sum.as_base();
}

bool is_root_inside(const Branch& branch) {
  return branch.exponent == Rational(-1, 2) && roots_inside(branch.base) == 1;
}

/// A root that turns the side into a factor -I, when written with the other sign.
bool can_flip(const Hyperexponential& h) {
  return h->branches_inside && std::ranges::any_of(h->branches, is_root_inside);
}

std::string letter_text(const Letter& letter, bool flipped) {
  if (!flipped) {
    if (const auto label = label_of(letter)) return label->str();
    if (!letter->kernel.is_one() && letter_names().contains(letter->key)) return letter_names().at(letter->key);
  }
  Product product = layout(letter->r, letter->kernel, "t", flipped);
  if (flipped && !can_flip(letter->kernel))
    product.times_power("(t-1/2)", Rational(1, 2)).times_power("(1/2-t)", Rational(-1, 2));
  return product.str();
}

Product layout_word(const Word& word, bool to_one) {
  if (word.empty()) return {};
  const auto is_label = [](long a) { return [a](const Letter& letter) { return label_of(letter) == a; }; };
  const long weight = std::ssize(word);
  for (const long end : {0, 1}) {
    if (!std::ranges::all_of(word, is_label(end))) continue;
    const Rational sign = to_one == (end == 0) ? -1 : 1;
    return Product(sign.pow(weight) / factorial(weight)).times_power(end == 0 ? "log(x)" : "log(1-x)", weight);
  }
  if (!to_one && weight == 1 && is_label(-1)(word[0])) return Product::of("log(1+x)");
  if (!to_one && std::all_of(word.begin(), word.end() - 1, is_label(0)) && is_label(1)(word.back())) {
    return Product::of(call_text("Li", {std::to_string(weight), "x"}));
  }
  return Product::of(word_text(word, to_one, "x"));
}

/// Nothing if the function depends on the side in a way that cannot be written.
std::optional<Sum> layout_words(const Function& f, bool to_one) {
  std::map<std::tuple<std::size_t, Word, Hyperexponential, bool>, Coefficients> groups;
  for (const auto& [term, r] : f) {
    Constant constant(term.constant, 1);
    const bool flipped =
        can_flip(term.kernel) && constant.contains([](const Atom& a) { return a.kind == Atom::Kind::side; });
    if (flipped) constant *= -side() * radical_power(-1, Rational(1, 2));
    if (constant.contains(depends_on_path)) return std::nullopt;
    const auto& [monomial, scale] = *constant.begin();
    groups[{term.word.size(), term.word, term.kernel, flipped}].add_term(monomial, r * scale);
  }
  Sum result;
  for (const auto& [key, coefficients] : groups) {
    const auto& [weight, word, kernel, flipped] = key;
    const Sum general = layout(coefficients, "x").times(layout(1, kernel, "x", flipped) * layout_word(word, to_one));
    const auto& [monomial, r] = *coefficients.begin();
    if (coefficients.size() > 1 || !r.is_rational()) {
      result += general;
      continue;
    }
    const Product merged = layout(Constant(monomial, 1)).bracketed() * layout(r, kernel, "x", flipped);
    result += shorter(merged * layout_word(word, to_one), general);
  }
  return result;
}

Sum layout_function(const Function& f, BasePoint base) {
  constexpr std::size_t many_terms = 200;  // the second base point is a search for brevity, which must stay cheap
  const Function normal = reduced(f);
  const std::optional<Sum> from_zero = layout_words(normal, false);
  if (from_zero && base == BasePoint::shortest && normal.size() > many_terms) return *from_zero;
  const std::optional<Sum> to_one = layout_words(reduced(rebased_at_one(f)), true);
  if (!from_zero && !to_one)
    throw Unsupported("the function differs on the two sides of the real axis in a way that the notation cannot say");
  if (!from_zero || !to_one) return from_zero ? *from_zero : *to_one;
  return base == BasePoint::one ? *to_one : shorter(*from_zero, *to_one);
}

/// The terms c (1-x)^p log(1-x)^k of f that are not integrable at 1.
Function singular_part(const Function& f) {
  const Function u = Function::of(Polynomial({1, -1}));
  Function result;
  for (const auto& [order, c] : expand(f, 1, -1)) {
    if (!reduced(c).is_zero()) result += (power(u, order.power) * power(logarithm(u), order.logs)).times(c);
  }
  return result;
}

}  // namespace

Product layout(const RationalFunction& r, const Hyperexponential& h, const std::string& variable, bool flipped) {
  Product result;
  RationalFunction rest = r;
  for (const Branch& branch : h->branches) {
    const long whole = multiplicity(branch.base, rest.numerator()) - multiplicity(branch.base, rest.denominator());
    const bool flips = flipped && is_root_inside(branch);
    const Polynomial base = flips ? -branch.base : branch.base;
    flipped = flipped && !flips;
    rest /= RationalFunction(base).pow(whole);
    result.times_power(base_text(base, variable), branch.exponent + whole);
  }
  if (!h->exponent.is_zero())
    result *= Product::of(call_text("exp", {layout_expanded(h->exponent, variable).str(false)}));
  Product poles;
  if (rest.denominator().is_rational()) {
    Polynomial bottom = 1;
    for (const auto& [base, exponent] : factor(rest.denominator())) {
      poles.times_power(base_text(oriented(base), variable), -exponent);
      bottom *= oriented(base).pow(exponent);
    }
    rest *= bottom;
  }
  return layout_factored(rest, variable) * poles * result;
}

std::string word_text(const Word& word, bool to_one, const std::string& argument, long flipped) {
  std::vector<std::string> letters;
  bool labelled = to_one;
  for (long i = 0; i < std::ssize(word); ++i) {
    letters.push_back(letter_text(word[i], i == flipped));
    labelled = labelled || letters.back().find('t') == std::string::npos;
  }
  return call_text(to_one ? "Hs" : labelled ? "H" : "GL", {list_text(letters), argument});
}

Sum layout(const Distribution& f, BasePoint base) {
  if (f.is_function()) return layout_function(f.density, base);
  const Function singular = singular_part(f.subtraction);
  Sum result = layout_function(f.density - singular, base);
  std::map<std::string, Sum> by_shape;
  for (const auto& [term, r] : reduced(singular)) {
    Product shape = layout(r, term.kernel, "x") * layout_word(term.word, false);
    const Rational scale = std::exchange(shape.coefficient, 1);
    by_shape[shape.str()] += layout(mean(Constant(term.constant, scale)));
  }
  for (const auto& [shape, constant] : by_shape) result += constant.times(Product::of(call_text("plus", {shape})));
  const Constant peak = reduced(mean(f.mass_at_one() + definite_integral(singular)));
  return result += layout(peak).times(Product::of("delta(1-x)"));
}

std::string to_text(const Distribution& f, BasePoint base) { return layout(f, base).str(); }

}  // namespace holomel
