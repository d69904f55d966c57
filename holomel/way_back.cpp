// The public functions that lead from sequences back to functions, and to expansions.
#include "holomel/results.hpp"
#include "mellin/convolution.hpp"
#include "mellin/generating_function.hpp"
#include "mellin/inverse.hpp"
#include "mellin/transform.hpp"
#include "notation/continuation.hpp"
#include "notation/interpreter.hpp"
#include "notation/printer.hpp"

namespace holomel {
namespace {

using Base = FunctionStyle::Base;

Formula plain(const Sum& sum) { return {sum.str(), 0, {}, {}}; }

/// The sum of c * power^p * log^k, where the caller spells the two.
Sum layout_expansion(const Expansion& expansion, const std::string& power, long sign, const std::string& log) {
  std::map<std::pair<Rational, long>, Constant> sorted;  // the largest terms first
  for (const auto& [order, c] : expansion) sorted[{order.power, -order.logs}] = presentable(c);
  Sum result;
  for (const auto& [order, c] : sorted) {
    result += layout(c).times(Product().times_power(power, order.first * sign).times_power(log, -order.second));
  }
  return result;
}

/// Stirling's formula turns the n!^s of a scale into (n/E)^(s n) and a series.
Sum layout_scale(const Hypergeometric& scale, const Expansion& series, const Rational& order) {
  const long slope = scale->quotient.degree();
  Product factor = layout_power(scale.base(), "n");
  if (slope != 0)
    factor *=
        Product::of(std::string("(n/E)^") + (slope == 1 ? "n" : "(" + (Product(slope) * Product::of("n")).str() + ")"));
  const Sum terms =
      layout_expansion(slope == 0 ? series : times_stirling_series(series, slope, order), "n", -1, "log(n)");
  return scale.is_one() || terms.terms.empty() ? terms : Sum(factor * terms.bracketed());
}

ClosedForm closed_form_of(std::string_view sequence) {
  const std::vector<Tree> parts = read_parts(sequence);
  if (parts.size() == 1 && parts[0]->kind != Node::Kind::equation) return sequence_of(parts[0]);
  return solve(recurrence_of(parts), reduce_constant);
}

}  // namespace

std::string present(const Series& series, bool transformed) {
  Sum result;
  for (const auto& [exponent, logs, coefficients] : series) {
    // The transform of x^a log(x)^j is (-1)^j j! / (n + a + 1)^(j + 1).
    const auto power = [&, &exponent = exponent, &logs = logs](const std::string& k, long offset) {
      Sum index = k.empty() ? Sum() : Sum(Product::of(k));
      if (transformed) index += Product::of("n");
      if (const Rational constant = exponent + offset + (transformed ? 1 : 0); !constant.is_zero())
        index += Product(constant);
      if (transformed) return Product(Rational(-1).pow(logs) * factorial(logs)).times_power(index.as_base(), -logs - 1);
      return k.empty() ? Product().times_power("x", exponent + offset) : Product::of("x^" + index.as_base());
    };
    Sum part;
    for (const auto& [k, c] : coefficients.initial) part += layout(presentable(c)).times(power("", k));
    if (const Interlacing general = presentable(coefficients.formula); !general.is_zero()) {
      Product term = layout(general, "k").bracketed() * power("k", 0);
      const Rational scale = std::exchange(term.coefficient, 1);
      part += Product(scale) *
              Product::of(call_text("sum", {term.str(), "k", std::to_string(coefficients.valid_from), "inf"}));
    }
    result += part.times(Product().times_power("log(x)", transformed ? 0 : logs));
  }
  return result.str();
}

Formula invert(std::string_view sequence, const Options& options) {
  return guarded(options, [&] {
    const InverseTransform inverse = inverse_transform(closed_form_of(sequence));
    Formula result{layout(inverse).str(), inverse.valid_from, {}, {}};
    for (const auto& [n, term] : inverse.initial) result.initial[n] = present(term);
    return result;
  });
}

Formula convolve(std::string_view functions, const Options& options) {
  return guarded(options, [&] {
    const std::vector<Tree> parts = read_parts(functions);
    if (parts.size() < 2) throw BadInput("a convolution needs two functions, as in f; g", parts[0]->place);
    std::optional<Distribution> result;
    for (const Tree& part : parts) {
      const Distribution f = distribution_of(part);
      located_at(part, [&] { require_moments(f); });
      result = result ? convolution(*result, f) : f;
    }
    return plain(layout(*result, {Base::shortest, false}));
  });
}

Formula genfun(std::string_view sequence, long first, const Options& options) {
  return guarded(options, [&] {
    if (first < 0) throw Unsupported("a generating function that starts below n = 0");
    const auto [value, scale] = generating_function(closed_form_of(sequence), first);
    return plain(layout(value, {Base::zero, false, scale}));
  });
}

Formula series(std::string_view function, const Options& options) {
  return guarded(options, [&] {
    return Formula{present(series_of(function_of(read_expression(function)))), 0, {}, {}};
  });
}

Formula truncated_series(std::string_view function, long order, long end, const Options& options) {
  return guarded(options, [&] {
    if (end != 0 && end != 1) throw BadInput("a series is taken at 0 or at 1");
    const Expansion terms = on_real_axis(expand(function_of(read_expression(function)), end, order));
    return plain(end == 0 ? layout_expansion(terms, "x", 1, "log(x)")
                          : layout_expansion(terms, "(1-x)", 1, "log(1-x)"));
  });
}

Formula asympt(std::string_view sequence, long order, const Options& options) {
  return guarded(options, [&] {
    const Tree tree = read_expression(sequence);
    Asymptotics expansion = asymptotics_of(tree, order);
    // Each factorial hides a factor sqrt(n).
    long deeper = 0;
    for (const auto& [scale, series] : expansion) deeper = std::max(deeper, scale->quotient.degree());
    if (deeper > 0) expansion = asymptotics_of(tree, order + Rational(deeper, 2));
    Asymptotics fixed;
    for (const auto& [scale, series] : expansion) {
      const Interlacing sign = with_parity(Sequence::of(1, scale), options.parity);
      const auto& [term, r] = *sign.section(0).begin();
      fixed[term.kernel].add_multiple(series, r(0));
    }
    Sum sum;
    for (const auto& [scale, series] : fixed) sum += layout_scale(scale, series, order);
    return plain(sum);
  });
}

}  // namespace holomel
