// Where an expression may be singular: the zeros of its denominators and radicands, and so on.
// A point too many only costs panels. A point that is missed on the path shows as a large error of the quadrature.
#include <algorithm>

#include "verifier/evaluator.hpp"

namespace holomel::verifier {
namespace {

using Operation = Expression::Operation;

constexpr long highest_degree = 64;

Polynomial constant_polynomial(const Ball& value) { return Polynomial(Balls{value}); }

Quotient times(const Quotient& a, const Quotient& b) { return {a.above * b.above, a.below * b.below}; }

bool is_small(const Quotient& q) { return std::max(q.above.degree(), q.below.degree()) <= highest_degree; }

void add_point(const Ball& point, Singularities& found) {
  if (point.error() == unbounded) return;
  const auto same =
      std::ranges::find_if(found.points, [&](const Ball& other) { return (other - point).may_be_zero(); });
  if (same == found.points.end()) {
    found.points.push_back(point);
  } else if (point.error() < same->error()) {
    *same = point;
  }
}

}  // namespace

std::optional<Quotient> Evaluator::rational(const Expression& e, const std::string& variable, const Scope& scope) {
  if (!e.depends_on(variable)) return Quotient{constant_polynomial(constant(e, scope))};
  if (e.operation == Operation::name) return Quotient{Polynomial(Balls{0, 1})};
  if (e.operation < Operation::add || e.operation > Operation::power) return {};
  std::optional<Quotient> result = rational(e[0], variable, scope);
  if (!result) return {};
  if (e.operation == Operation::negate) return times(*result, {constant_polynomial(-1)});
  if (e.operation == Operation::invert) return Quotient{result->below, result->above};
  if (e.operation == Operation::power) {
    const auto exponent = e[1].depends_on(variable) ? std::nullopt : constant(e[1], scope).integer();
    if (!exponent || std::abs(*exponent) > highest_degree) return {};
    const Quotient base = *exponent < 0 ? Quotient{result->below, result->above} : *result;
    result = Quotient{constant_polynomial(1)};
    for (long k = 0; k < std::abs(*exponent) && is_small(*result); ++k) result = times(*result, base);
  }
  for (size_t i = 1; e.operation != Operation::power && i < e.args.size() && is_small(*result); ++i) {
    const auto next = rational(e[i], variable, scope);
    if (!next) return {};
    spend((result->above.degree() + result->below.degree() + 3) * (next->above.degree() + next->below.degree() + 3));
    result = e.operation == Operation::multiply
                 ? times(*result, *next)
                 : Quotient{result->above * next->below + next->above * result->below, result->below * next->below};
  }
  return is_small(*result) ? result : std::nullopt;
}

/// Adds the solutions of e = level, by undoing operations while the variable is in one place.
void Evaluator::add_solutions(const Expression& e, const Ball& level, const std::string& variable, const Scope& scope,
                              Singularities& found) {
  if (!e.depends_on(variable) || level.error() == unbounded) return;
  if (e.operation == Operation::name) return add_point(level, found);
  const auto solve = [&](const Expression& inner, const Ball& value) {
    add_solutions(inner, value, variable, scope, found);
  };
  if (e.operation == Operation::negate) return solve(e[0], -level);
  if (e.operation == Operation::invert) return solve(e[0], 1 / level);
  if (e.operation == Operation::log) return solve(e[0], exp(level));
  if (e.operation == Operation::exp && level.is_zero()) return;
  if (e.operation == Operation::multiply && level.is_zero()) {
    for (const Expression* factor : e.args) solve(*factor, level);
    return;
  }
  if (e.operation == Operation::power && !e[1].depends_on(variable)) {
    if (level.is_zero()) return solve(e[0], level);
    if (const auto root = (1 / constant(e[1], scope)).integer()) return solve(e[0], power(level, *root));
  }
  const auto moves = [&](const Expression* arg) { return arg->depends_on(variable); };
  if ((e.operation == Operation::add || e.operation == Operation::multiply) &&
      std::ranges::count_if(e.args, moves) == 1) {
    Ball rest = level;
    for (const Expression* arg : e.args) {
      if (!moves(arg))
        rest = e.operation == Operation::add ? rest - constant(*arg, scope) : rest / constant(*arg, scope);
    }
    return solve(**std::ranges::find_if(e.args, moves), rest);
  }
  if (const auto quotient = rational(e, variable, scope)) {
    const Polynomial p = quotient->above + quotient->below * constant_polynomial(-level);
    spend(200 * p.coefficients.size() * p.coefficients.size());
    for (const Ball& zero : p.zeros()) add_point(zero, found);
  } else {
    found.complete = false;
  }
}

void Evaluator::add_singularities(const Expression& e, const std::string& variable, const Scope& scope,
                                  Singularities& found, std::set<const Expression*>& seen) {
  if (!e.depends_on(variable) || !seen.insert(&e).second) return;
  const auto solve = [&](const Expression& inner, const Ball& value) {
    add_solutions(inner, value, variable, scope, found);
  };
  const bool has_parameter = e.binds() && e.text != variable && e[0].depends_on(variable);
  for (size_t i = e.binds() ? 1 : 0; i < e.args.size(); ++i) add_singularities(e[i], variable, scope, found, seen);
  if (has_parameter) {
    found.complete = false;
    if (e.operation != Operation::sum && e.operation != Operation::product) return;
    // The first term stands for all.
    const Scope first = scope.with(e.text, constant(e[1], scope));
    for (const Ball& point : singularities({&e[0]}, variable, first).points) add_point(point, found);
  } else if (e.operation == Operation::invert || e.operation == Operation::log) {
    solve(e[0], 0);
  } else if (e.operation == Operation::power) {
    if (e[1].depends_on(variable) || constant(e[1], scope).integer().value_or(-1) < 0) solve(e[0], 0);
  } else if (e.operation == Operation::hyper) {
    if (e[0].args.size() > e[1].args.size()) solve(e[2], 1);
  } else if (e.operation == Operation::defined && !definition_of(e).is_recurrence) {
    for (const Ball& zero : problem_of(definition_of(e), scope).coefficients.back().zeros()) solve(e[0], zero);
  } else if (e.operation == Operation::integral || e.operation == Operation::iterated) {
    Singularities inner = singularities(e[0].args, e.text, scope);
    found.complete = found.complete && inner.complete;
    for (const size_t limit : {1, 2}) {
      if (!e[limit].depends_on(variable)) inner.points.push_back(constant(e[limit], scope));
    }
    for (const Ball& point : inner.points) {
      solve(e[1], point);
      solve(e[2], point);
    }
  } else if (e.operation == Operation::function || e.operation == Operation::mellin) {
    found.complete = false;
  }
}

Singularities Evaluator::singularities(const std::vector<const Expression*>& all, const std::string& variable,
                                       const Scope& scope) {
  Singularities found;
  std::set<const Expression*> seen;
  for (const Expression* e : all) add_singularities(*e, variable, {scope.constants, nullptr}, found, seen);
  return found;
}

}  // namespace holomel::verifier
