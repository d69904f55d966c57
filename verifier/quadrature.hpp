// Integrals of samples f(t) dt/ds over a path. Each marks the panels that spoil its accuracy.
#pragma once

#include <functional>

#include "verifier/path.hpp"

namespace holomel::verifier {

/// From end to end. The error covers what lies beyond the outermost points, so it is large if the integral diverges.
Ball total_integral(Path& path, const Balls& samples);

/// From an end to each point.
Balls running_integral(Path& path, const Balls& samples, End from);

/// The primitive that has `value` at the point `anchor`.
Balls primitive_through(Path& path, const Balls& samples, size_t anchor, const Ball& value);

/// The limit at a singular end of samples that converge there.
Ball limit_at(const Path& path, const Balls& samples, End end);

/// The mean of `measure` over the paths from a to b on both sides of the singular points, each refined while it helps.
Ball mean_over_paths(const Ball& a, const Ball& b, const Singularities& singular,
                     const std::function<Ball(Path&)>& measure);

}  // namespace holomel::verifier
