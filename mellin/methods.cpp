#include "mellin/methods.hpp"

#include "algebra/operator_arithmetic.hpp"
#include "mellin/transform.hpp"
#include "recurrence/solve.hpp"

namespace holomel {

ClosedForm transform_by_series(const MomentProblem&, Steps*) { throw Unsupported("Method 1 is not available yet"); }

ClosedForm transform_by_recurrence(const MomentProblem& f, Steps* steps) {
  const Recurrence recurrence = moment_recurrence(f);
  if (steps != nullptr) {
    steps->push_back({"the differential equation of f", "x", f.equation});
    steps->push_back({"the recurrence of the moments", "n", recurrence});
  }
  return solve(recurrence, reduce_constant);
}

ClosedForm transform_by_generating_function(const MomentProblem&, Steps*) {
  throw Unsupported("Method 3 is not available yet");
}

}  // namespace holomel
