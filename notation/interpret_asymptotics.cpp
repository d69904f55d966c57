// Trees as expansions for large n.
#include "notation/interpret_calls.hpp"
#include "notation/trees.hpp"

namespace holomel {
namespace {

using Kind = Node::Kind;

/// Whether a transform stands in the tree as a term or factor.
bool has_transform(const Tree& tree) {
  if (tree->is_call("M")) return depends_on(tree->args[1], "n");
  const bool arithmetic = tree->kind == Kind::sum || tree->kind == Kind::product || tree->kind == Kind::negative;
  return arithmetic && std::ranges::any_of(tree->args, has_transform);
}

/// How far the largest term lies above n^0.
Rational excess(const Asymptotics& a) {
  Rational result;
  for (const auto& [scale, series] : a) {
    if (!series.is_zero()) result = std::max(result, -series.begin()->first.power);
  }
  return result;
}

Asymptotics product_of(const Tree& tree, const Rational& order) {
  Rational deeper = order;
  for (const Tree& factor : tree->args) deeper += excess(asymptotics_of(factor, 0));
  Asymptotics result = asymptotics_of(tree->args[0], deeper);
  for (std::size_t i = 1; i < tree->args.size(); ++i) {
    Asymptotics product;
    for (const auto& [scale, series] : asymptotics_of(tree->args[i], deeper)) {
      for (const auto& [other, known] : result) {
        product[scale * other] += known.times(series, i + 1 == tree->args.size() ? order : deeper);
      }
    }
    result = std::move(product);
  }
  return result;
}

Asymptotics expansion_of(const Tree& tree, const Rational& order) {
  if (!has_transform(tree)) return asymptotic_expansion(germ_of(tree).formula, order);
  if (tree->kind == Kind::product) return product_of(tree, order);
  if (tree->kind != Kind::call) {
    Asymptotics result;
    for (const Tree& term : tree->args) {
      for (const auto& [scale, series] : asymptotics_of(term, order)) {
        tree->kind == Kind::sum ? result[scale] += series : result[scale] -= series;
      }
    }
    return result;
  }
  const auto index = function_of(tree->args[1], "n").rational_function();
  if (!index || !(*index - RationalFunction::variable()).is_constant() || depends_on(tree->args[0], "n")) {
    return asymptotic_expansion(germ_of(tree).formula, order);
  }
  const Tree offset = substitute(tree->args[1], "n", trees::integer(0));
  const Distribution f = distribution_of(tree->args[0]);
  require_moments(f);
  const Function density = f.density * function_of(trees::power(trees::name("x"), offset));
  return asymptotic_expansion(expand(density, 1, order - 1), f.mass_at_one(), order);
}

}  // namespace

Asymptotics asymptotics_of(const Tree& tree, const Rational& order) {
  return located_at(tree, [&] { return expansion_of(tree, order); });
}

}  // namespace holomel
