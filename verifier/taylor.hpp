// Solutions of linear differential equations with polynomial coefficients, by Taylor steps.
#pragma once

#include <map>

#include "verifier/path.hpp"
#include "verifier/polynomial.hpp"

namespace holomel::verifier {

/// coefficients[0] f + coefficients[1] f' + ... = right, with derivatives of f at `origin`.
/// The origin may be a regular singular point at which f is a power series.
struct InitialValueProblem {
  std::vector<Polynomial> coefficients;
  Polynomial right;
  Ball origin;
  std::map<long, Ball> derivatives;
};

/// A derivative of the solution at each of `points`: it is continued from the origin straight to points[first], and
/// from there along the points in both directions. Points beyond a singular point get an unbounded error.
/// Throws Unsupported if the initial values do not determine a power series.
Balls continue_solution(const InitialValueProblem& problem, long derivative, const Balls& points, size_t first);

/// The same at the samples of a function on a path, or at one point, which may be singular if the limit exists.
Balls solution_at(const InitialValueProblem& problem, long derivative, const Balls& points, const Path* path);

}  // namespace holomel::verifier
