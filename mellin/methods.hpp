// The three methods of section 6 of the paper.
#pragma once

#include <variant>

#include "mellin/series.hpp"

namespace holomel {

/// The transform of a series, term by term.
struct SeriesTransform {
  Series series;
};

/// An intermediate object of a method.
struct Step {
  std::string title;
  std::string variable;
  std::variant<OreOperator, Recurrence, Series, SeriesTransform> object;
};

using Steps = std::vector<Step>;

/// Method 1 stops here; that proves nothing about the moments.
class SeriesWithoutClosedForm : public Unsupported {
 public:
  using Unsupported::Unsupported;
};

/// Method 1: the closed form of the series coefficients f_i, and the sum of f_i / (n + i + 1).
ClosedForm transform_by_series(const MomentProblem& f, Steps* steps);

/// Method 2: the differential equation of f gives a recurrence for its moments.
ClosedForm transform_by_recurrence(const MomentProblem& f, Steps* steps);

/// Method 3: the differential equation of the generating function of the moments gives their recurrence.
ClosedForm transform_by_generating_function(const MomentProblem& f, Steps* steps);

}  // namespace holomel
