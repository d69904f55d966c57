// The Mellin transform in nested sums and products.
#pragma once

#include "mellin/methods.hpp"

namespace holomel {

enum class Route { automatic, series, recurrence, generating_function, rules };

/// Every route gives the same normal form. Throws BadInput if the moments diverge, NoClosedForm with a proof that there
/// is none, and Unsupported if the chosen route does not apply. Independent terms go to `jobs` threads.
ClosedForm mellin_transform(const Distribution& f, Route route = Route::automatic, Steps* steps = nullptr,
                            long jobs = 1);

/// For a function that is known only as a D-finite one; the direct rules do not apply to it.
ClosedForm mellin_transform(const MomentProblem& f, Route route = Route::automatic, Steps* steps = nullptr);

}  // namespace holomel
