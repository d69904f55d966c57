// Infinite series.
#pragma once

#include <functional>

#include "verifier/ball.hpp"

namespace holomel::verifier {

/// term(0) + term(1) + ..., which are asked for once each and in order. Slow convergence is accelerated.
/// Throws Unsupported if the series is not seen to converge.
Ball sum_series(const std::function<Ball(long)>& term);

}  // namespace holomel::verifier
