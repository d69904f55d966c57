// Turns values with error estimates into digits that can be vouched for.
#include "verifier/verifier.hpp"

#include <algorithm>
#include <cmath>

#include "verifier/evaluator.hpp"

namespace holomel::verifier {
namespace {

constexpr int least_digits = 10;
constexpr int most_digits = 32;
/// Quadrature errors are estimates, not bounds; these are the margins.
constexpr Size margin_to_print = 10;
constexpr Size margin_to_differ = 1000;

int digits_of(Size scale, Size error) {
  const Size digits = error == 0 ? most_digits : std::floor(std::log10(scale / error));
  return digits > 0 ? static_cast<int>(std::min<Size>(digits, most_digits)) : 0;
}

bool vanishes(const Ball& value) { return value.size() <= margin_to_print * value.error(); }

Estimate estimate_of(const Ball& value) {
  const Size error = margin_to_print * value.error();
  if (vanishes(value)) return {"0", "0", digits_of(1, error)};
  const int digits = digits_of(value.size(), error);
  const auto decimal = [&](const Real& part) -> std::string {
    const int shown = std::min(digits, digits_of(std::abs(part.approximate()), error));
    return shown == 0 && digits > 0 ? "0" : part.decimal(std::max(shown, 1));
  };
  return {decimal(value.real()), decimal(value.imaginary()), digits};
}

[[noreturn]] void refuse() {
  throw Unsupported(
      "quadrature and summation give too few good digits: the expression diverges, is singular, or cancels too much");
}

}  // namespace

std::string Estimate::text() const {
  if (imaginary == "0") return real;
  return real + (imaginary[0] == '-' ? " - " + imaginary.substr(1) : " + " + imaginary) + "*I";
}

Verifier::Verifier(const std::vector<Tree>& definitions, double effort)
    : evaluator_(std::make_unique<Evaluator>(definitions, effort)) {}

Verifier::~Verifier() = default;

Estimate Verifier::value(const Tree& tree, const Bindings& at) {
  Estimate estimate = estimate_of(evaluator_->value(tree, at));
  if (estimate.digits < least_digits) refuse();
  return estimate;
}

Comparison Verifier::compare(const Tree& left, const Tree& right, const Bindings& at) {
  const Ball a = evaluator_->value(left, at);
  const Ball b = evaluator_->value(right, at);
  const Ball gap = a - b;
  const Size scale = vanishes(a) && vanishes(b) ? 1 : std::max(a.size(), b.size());
  Comparison result{gap.size() > margin_to_differ * gap.error(), digits_of(scale, gap.size() + gap.error()),
                    estimate_of(a), estimate_of(b)};
  if (!result.differ && result.digits < least_digits) refuse();
  return result;
}

}  // namespace holomel::verifier
