// The input of the commands that take a function: its moments and its transform, and D-finite functions as text.
#include "algebra/zero_test.hpp"
#include "holonomic/elementary.hpp"
#include "notation/interpret_dfinite.hpp"
#include "notation/interpret_equation.hpp"
#include "notation/linear_form.hpp"
#include "notation/printer.hpp"
#include "notation/trees.hpp"

namespace holomel {
namespace {

using Kind = Node::Kind;

std::string name_of(const DFinite& f) { return to_text(f); }

Tree without_places(const Tree& tree) {
  Node node = *tree;
  node.place = {};
  for (Tree& argument : node.args) argument = without_places(argument);
  return std::make_shared<const Node>(std::move(node));
}

bool is_distribution(const Tree& tree) {
  return trees::find(tree, [](const Node& node) { return node.is_call("plus") || node.is_call("delta"); }) != nullptr;
}

GeneralDistribution times(const GeneralDistribution& f, const DFinite& factor) {
  const Constant at_one = limit_of(series_of(factor, 1), "the factor of plus(...) or delta(1-x) at x = 1");
  return {f.density * factor, f.subtraction.times(at_one), f.peak * at_one};
}

}  // namespace

Tree reread(const std::string& text) { return without_places(read_expression(text)); }

Tree reread(const DFinite& f) { return reread(to_text(f)); }

Constant limit_of(const LocalSeries& series, const std::string& what) {
  const Expansion start = series(0);
  for (const auto& [position, c] : start) {
    if (position != Order() && certainly_nonzero(c)) throw BadInput(what + " diverges");
  }
  return start.finite_part();
}

std::string to_text(const DFinite& f) {
  if (const auto r = f.is_normal() ? f.normal_part().rational_function() : std::nullopt; r && r->is_polynomial()) {
    Sum ascending = layout_expanded(r->numerator(), "x");
    std::ranges::reverse(ascending.terms);
    return ascending.str(false);
  }
  Sum result;
  for (const auto& [monomial, coefficient] : f) {
    Product factors;
    for (const auto& [adjunct, exponent] : monomial) {
      const bool is_power = adjunct->key.starts_with('(');
      factors.times_power(is_power && exponent > 1 ? "(" + adjunct->key + ")" : adjunct->key, exponent);
    }
    const Sum part = layout(Distribution(coefficient), FunctionStyle());
    if (!part.terms.empty()) result += monomial.empty() ? part : part.times(factors);
  }
  return result.str(false);
}

FunctionInput function_input(const std::vector<Tree>& parts) {
  if (parts.size() == 1 && parts[0]->kind != Kind::equation) return {parts[0], {}};
  // An equation may lack its "= 0"; then an initial value follows it at once.
  const bool expression_first = parts[0]->kind != Kind::equation && depends_on(parts[1], "x");
  const std::vector<Tree> definition(parts.begin() + (expression_first ? 1 : 0), parts.end());
  if (!has_unknown(definition[0]) && parts.size() > 1) {
    throw BadInput("expected one expression, but a second one starts here", parts[1]->place);
  }
  Bindings bindings = bindings_of(definition);
  Tree tree = expression_first ? parts[0] : trees::call(bindings.begin()->first, {trees::name("x")}, parts[0]->place);
  return {std::move(tree), std::move(bindings)};
}

GeneralDistribution general_distribution_of(const Tree& tree, const Bindings& bindings) {
  return located_at(tree, [&]() -> GeneralDistribution {
    if (!is_distribution(tree)) return {dfinite_of(tree, bindings), {}, {}};
    if (tree->is_call("plus")) {
      const DFinite f = dfinite_of(tree->args[0], bindings);
      return {f, f, {}};
    }
    if (tree->kind == Kind::negative) return times(general_distribution_of(tree->args[0], bindings), DFinite::of(-1));
    if (tree->kind == Kind::sum) {
      GeneralDistribution total;
      for (const Tree& term : tree->args) {
        const GeneralDistribution part = general_distribution_of(term, bindings);
        total = {total.density + part.density, total.subtraction + part.subtraction, total.peak + part.peak};
      }
      return total;
    }
    if (tree->kind != Kind::product) return {{}, {}, distribution_of(tree, bindings).peak};
    std::vector<Tree> factors = tree->args;
    std::ranges::stable_partition(factors, is_distribution);
    if (is_distribution(factors[1])) throw BadInput("a product of two distributions has no meaning");
    return times(general_distribution_of(factors[0], bindings),
                 dfinite_of(trees::product(without_first(factors)), bindings));
  });
}

MomentProblem moment_problem_of(const FunctionInput& f, bool convergent) {
  const auto normal = [&] {
    const Distribution distribution = distribution_of(f.tree, f.bindings);
    if (convergent) require_moments(distribution);
    return moments_of(distribution);
  };
  const auto general = [&] {
    const GeneralDistribution distribution = general_distribution_of(f.tree, f.bindings);
    if (convergent) require_moments(singular_model(distribution));
    return moments_of(distribution, name_of);
  };
  return located_at(f.tree, [&] { return in_normal_form_or(normal, general); });
}

ClosedForm mellin_transform(const FunctionInput& f, Route route, Steps* steps, long jobs) {
  const auto normal = [&] { return mellin_transform(distribution_of(f.tree, f.bindings), route, steps, jobs); };
  const auto general = [&] {
    return mellin_transform(general_distribution_of(f.tree, f.bindings), name_of, route, steps);
  };
  return located_at(f.tree, [&] { return in_normal_form_or(normal, general); });
}

}  // namespace holomel
