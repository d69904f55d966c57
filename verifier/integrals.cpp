// Ordinary, iterated and Mellin integrals. An inner integral runs along the path of the outer one, so that the mean
// of the two sides is taken last.
//
// Near a point p at which the letters a(1), a(2), ... have the residues r(1), r(2), ..., an iterated integral is
//   the sum over j of r(1) ... r(j) L^j / j! * (the finite part of the word without its first j letters)
// up to terms that vanish, where L is the logarithm of the distance to p.
#include <algorithm>
#include <cmath>

#include "verifier/evaluator.hpp"
#include "verifier/quadrature.hpp"

namespace holomel::verifier {
namespace {

using Operation = Expression::Operation;

constexpr size_t cost_of_integration = Path::nodes / 2;
constexpr size_t cost_of_point = 40;
constexpr size_t most_densities = 64;

bool has_branches(const Expression* e) {
  return e->operation > Operation::invert || std::ranges::any_of(e->args, has_branches);
}

/// The end of the path at which the samples tend to `limit`, if there is one.
std::optional<End> end_at(const Sweep& sweep, const Ball& limit) {
  for (const End end : {start, finish}) {
    if (sweep.path.depth(end) == 0) continue;
    const auto gap = [&](size_t inward) { return sweep.values[sweep.path.from_end(end, inward)] - limit; };
    if (gap(0).is_zero() || gap(0).bound() < 1e-20L * gap(sweep.path.depth(end) * Path::nodes - 1).size()) {
      if (gap(0).may_be_zero() || gap(0).size() < 0.9L * gap(Path::nodes - 1).size()) return end;
    }
  }
  return {};
}

/// Whether the variable is the point of the path itself, and the path starts at `base`.
bool starts_at(const Sweep& sweep, const Ball& base) {
  const Path::Panel& first = sweep.path.panels().front();
  return (first.origin - base).may_be_zero() && (sweep.values.front() - sweep.path.points().front()).may_be_zero() &&
         (sweep.values.back() - sweep.path.points().back()).may_be_zero();
}

}  // namespace

Balls Evaluator::integral(const Expression& e, const Scope& scope) {
  const bool finite_parts = e.operation == Operation::iterated;
  if (!scope.varies(e)) {
    return {word_value({e[0].args, e.text, constant(e[1], scope), finite_parts}, constant(e[2], scope), scope)};
  }
  const bool has_parameter = scope.varies(e[0]) && scope.sweep->variable != e.text;
  if (has_parameter || (scope.varies(e[1]) && scope.varies(e[2]))) return point_by_point(e, scope);

  const bool reversed = scope.varies(e[1]);
  const Expression& end = e[reversed ? 1 : 2];
  std::unique_ptr<Sweep>& sweep = scope.sweep->inner[{scope.key(end), e.text}];
  if (!sweep) {
    const Balls everywhere(scope.sweep->values.size());
    sweep = std::make_unique<Sweep>(scope.sweep->path, e.text, everywhere + samples(end, scope),
                                    everywhere + slope(end, scope));
  }
  const Word word{e[0].args, e.text, constant(e[reversed ? 2 : 1], scope), finite_parts};
  const Balls& values = running_word(word, scope.along(*sweep));
  return reversed ? Balls{0} - values : values;
}

Ball Evaluator::word_value(const Word& word, const Ball& end, const Scope& scope) {
  if (word.letters.empty()) return 1;
  if (end.error() == unbounded || word.base.error() == unbounded) return Ball::unknown();
  if ((end - word.base).may_be_zero()) return (end - word.base).is_zero() ? Ball() : Ball::unknown();
  return mean_over_paths(word.base, end, singularities(word.letters, word.variable, scope), [&](Path& path) {
    spend(cost_of_point * path.points().size());
    Sweep sweep(path, word.variable);
    return finite_part(word, end, scope.along(sweep));
  });
}

Balls Evaluator::integrand(const Word& word, const Scope& scope) {
  spend(cost_of_integration * scope.sweep->values.size());
  return samples(*word.letters[0], scope) * scope.sweep->speeds * running_word(word.inner(), scope);
}

/// The residue of a letter that has a simple pole at the end of the path, where the variable tends to `pole`.
std::optional<Ball> Evaluator::residue(const Expression& letter, const Ball& pole, End end, const Scope& scope) {
  const Sweep& sweep = *scope.sweep;
  if (sweep.path.depth(end) == 0) return {};
  Ball limit = limit_at(sweep.path, samples(letter, scope) * (sweep.values - Balls{pole}), end);
  if (!(limit.error() < 1e-8L * limit.size())) return {};
  return limit;
}

Ball Evaluator::finite_part(const Word& word, const Ball& end, const Scope& scope) {
  if (word.letters.empty()) return 1;
  Path& path = scope.sweep->path;
  const auto has_pole = [&](const Expression* letter) { return residue(*letter, word.base, start, scope).has_value(); };
  const bool diverges_at_base = word.finite_parts && std::ranges::all_of(word.letters, has_pole);
  if (!word.finite_parts || !residue(*word.letters[0], end, finish, scope)) {
    if (!diverges_at_base) return total_integral(path, integrand(word, scope));
    // Up to the last logarithmic panel at the start the finite part is known, and the rest converges.
    const size_t skipped = path.depth(start) * Path::nodes;
    Balls rest = integrand(word, scope);
    const Ball before = running_word(word, scope)[skipped];
    return before - running_integral(path, rest, finish)[skipped];
  }
  const Ball& last = path.points().back();
  const Ball logarithm = log(end.real() < word.base.real() ? last - end : end - last);
  Ball value = running_word(word, scope).back();
  Ball weight = 1;
  Word rest = word;
  for (long j = 1; !rest.letters.empty(); ++j) {
    const auto next = residue(*rest.letters[0], end, finish, scope);
    if (!next) break;
    weight *= *next * logarithm / j;
    rest = rest.inner();
    value -= weight * finite_part(rest, end, scope);
  }
  return value;
}

const Balls& Evaluator::running_word(const Word& word, const Scope& scope) {
  static const Balls one{1};
  if (word.letters.empty()) return one;
  Sweep& sweep = *scope.sweep;
  std::pair<std::vector<Key>, bool> key{{{nullptr, {word.base}}}, word.finite_parts};
  for (const Expression* letter : word.letters) key.first.push_back(scope.key(*letter));
  if (const auto found = sweep.words.find(key); found != sweep.words.end()) return found->second;
  const std::optional<End> end = starts_at(sweep, word.base) ? start : end_at(sweep, word.base);
  Balls values = end ? from_base(word, *end, scope) : from_inside(word, scope);
  return sweep.words[std::move(key)] = std::move(values);
}

/// For a variable that is at the base point at one end of the path.
Balls Evaluator::from_base(const Word& word, End end, const Scope& scope) {
  Path& path = scope.sweep->path;
  const size_t outermost = path.from_end(end, 0);
  const Ball& t = scope.sweep->values[outermost];
  const Ball logarithm = log(word.base.is_zero() ? t : word.base - t);
  Ball value = 1;
  long count = 0;
  for (const Expression* letter : word.letters) {
    const auto next = word.finite_parts ? residue(*letter, word.base, end, scope) : std::nullopt;
    if (!next) return running_integral(path, integrand(word, scope), end);
    value *= *next * logarithm / ++count;
  }
  return primitive_through(path, integrand(word, scope), outermost, value);
}

/// For a variable that is not: the value at one of its points comes from a path of its own.
Balls Evaluator::from_inside(const Word& word, const Scope& scope) {
  const Sweep& sweep = *scope.sweep;
  // Behind the base point, a logarithm would take its principal value and not those of the two sides.
  const auto distance = [&](size_t j) {
    const Ball step = word.base.is_zero() ? sweep.values[j] : word.base - sweep.values[j];
    return std::pair(step.is_real() && step.real().sign() < 0, step.bound());
  };
  size_t anchor = sweep.path.depth(start) * Path::nodes;
  for (size_t j = anchor; j < sweep.values.size(); ++j) {
    if (sweep.path.panels()[j / Path::nodes].kind == Path::Panel::Kind::line && distance(j) < distance(anchor))
      anchor = j;
  }
  const Ball& point = sweep.values[anchor];
  const Singularities singular = singularities(word.letters, word.variable, scope);
  const auto is_passed = [&](const Ball& pole) {
    const auto side = [&](const Ball& value) { return (value - pole).real().sign(); };
    return pole.is_real() && side(sweep.values.front()) * side(sweep.values.back()) < 0;
  };
  // The two paths would have to agree on the side of a singular point.
  const bool branches = std::ranges::any_of(word.letters, has_branches);
  if (Path(word.base, point, singular, 1).has_detours() ||
      (branches && std::ranges::any_of(singular.points, is_passed))) {
    throw Unsupported("a singular point lies between the base point of an inner integral and the range of the outer");
  }
  const auto value_at = [&](size_t j) { return word_value(word, sweep.values[j], {scope.constants, nullptr}); };
  Balls values = primitive_through(sweep.path, integrand(word, scope), anchor, value_at(anchor));
  // A complex variable may have crossed a cut on its way to either end.
  const size_t first = sweep.path.depth(start) * Path::nodes;
  for (const size_t j : {first, sweep.values.size() - 1 - sweep.path.depth(finish) * Path::nodes}) {
    if (sweep.values[j].is_real() || sweep.path.has_detours()) continue;
    const Ball gap = values[j] - value_at(j);
    if (gap.size() > 1000 * gap.error()) throw Unsupported("the limit of an inner integral crosses a branch cut");
  }
  return values;
}

Distribution Evaluator::distribution(const Expression& e, const Scope& scope) {
  if (!e.is_distribution) return {samples(e, scope), {0}, 0};
  const Path& path = scope.sweep->path;
  Distribution result;
  if (e.operation == Operation::plus) {
    result.density = result.subtraction = samples(e[0], scope);
  } else if (e.operation == Operation::delta) {
    const auto argument = rational(e[0], scope.sweep->variable, {scope.constants, nullptr});
    if (!argument || argument->above.degree() != 1 || argument->below.degree() != 0 || !argument->above(1).is_zero() ||
        !(power(argument->above(0) / argument->below(0), 2) - 1).is_zero()) {
      throw Unsupported("the argument of delta must be 1 - x", e.place);
    }
    result.peak = 1;
  } else if (e.operation == Operation::add) {
    for (const Expression* term : e.args) {
      const Distribution next = distribution(*term, scope);
      result.density = result.density + next.density;
      if (term->is_distribution) result.subtraction = result.subtraction + next.subtraction;
      result.peak += next.peak;
    }
  } else if ((e.operation == Operation::multiply || e.operation == Operation::negate) &&
             std::ranges::count(e.args, true, &Expression::is_distribution) == 1) {
    Balls factor{e.operation == Operation::negate ? -1 : 1};
    for (const Expression* arg : e.args) {
      if (arg->is_distribution) {
        result = distribution(*arg, scope);
      } else {
        factor = factor * samples(*arg, scope);
      }
    }
    const Ball at_one = limit_at(path, factor, finish);
    result = {result.density * factor, result.subtraction * Balls{at_one}, result.peak * at_one};
  } else {
    throw Unsupported("distributions can only be added, and multiplied by functions", e.place);
  }
  return result;
}

Ball Evaluator::moment(const Expression& e, const Scope& scope) {
  const Ball n = constant(e[1], scope);
  Singularities singular = singularities({&e[0]}, e.text, scope);
  singular.points.insert(singular.points.end(), {0, 1});
  // For large n, x^n varies on the scale 1/n near 1.
  if (n.size() > 24) singular.points.push_back(1 + Ball(Real(std::exp2(-std::floor(std::log2(n.size() / 12))))));
  std::map<const Path*, double> costs;
  return mean_over_paths(0, 1, singular, [&](Path& path) {
    // Fewer digits are better than a refinement that runs into the limit.
    if (spent_ + 2.5 * costs[&path] > allowance_) return Ball::unknown();
    const double before = spent_;
    spend((cost_of_point + cost_of_integration) * path.points().size());
    // The integrand is the same for each n, as long as the path is.
    Key key = scope.key(e[0], e.text);
    key.second.emplace_back(std::distance(e[0].free.begin(), e[0].free.find(e.text)));
    for (size_t j = 0; j < path.points().size(); j += Path::nodes) key.second.push_back(path.points()[j]);
    if (!densities_.contains(key)) {
      Sweep sweep(path, e.text);
      Distribution fresh = distribution(e[0], scope.along(sweep));
      if (densities_.size() >= most_densities) densities_.clear();
      densities_[key] = std::move(fresh);
    }
    costs[&path] = spent_ - before;
    const Distribution& f = densities_.at(key);
    const Balls weight = continued_power(path.points(), {n}, &path);
    return total_integral(path, (weight * f.density - f.subtraction) * path.speeds()) + f.peak;
  });
}

}  // namespace holomel::verifier
