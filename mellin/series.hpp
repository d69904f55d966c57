// The expansion of a function at 0, with its general coefficients in nested sums and products (section 7.3 of the
// paper).
#pragma once

#include "mellin/moments.hpp"

namespace holomel {

/// The sum of coefficients(k) x^(k + exponent) log(x)^logs over k >= 0.
struct SeriesPart {
  Rational exponent;
  long logs;
  ClosedForm coefficients;
};

using Series = std::vector<SeriesPart>;

/// From the equation, by solving the recurrence of the coefficients. Throws NotInNestedSums.
Series series_of(const MomentProblem& f);

/// Term by term, so that no large operator is built. Left of a singularity inside the range, a root takes its principal
/// branch and an integral the mean of the two sides.
Series series_of(const Function& f);

/// The expansion as the notation means it on the real axis: see series_of.
Expansion on_real_axis(const Expansion& expansion);

}  // namespace holomel
