// The linear algebra of the verifier: the spectral integration matrix, and linear systems.
#pragma once

#include <vector>

#include "verifier/ball.hpp"

namespace holomel::verifier {

/// Gauss-Legendre nodes on [-1, 1], and rows that map values at the nodes to what their interpolant has.
struct GaussRule {
  static constexpr size_t size = 48;
  using Row = std::vector<Real>;

  Row nodes;
  Row weights;               ///< the integral from -1 to 1
  std::vector<Row> running;  ///< the integral from -1 to each node
  std::vector<Row> highest;  ///< the two highest Legendre coefficients
};

const GaussRule& gauss_rule();

/// The first unknown of a square system, each of whose rows ends with its right-hand side. Errors are not carried.
Ball first_unknown(const std::vector<Balls>& rows);

}  // namespace holomel::verifier
