// The linear algebra of the verifier, on Eigen.
// The integration matrix is that of Greengard, SIAM J. Numer. Anal. 28 (1991), in the Legendre basis.
#include "verifier/matrices.hpp"

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <numbers>

template <>
struct Eigen::NumTraits<holomel::verifier::Real> : Eigen::GenericNumTraits<holomel::verifier::Real> {
  enum { IsInteger = 0, IsSigned = 1, RequireInitialization = 1, ReadCost = 10, AddCost = 50, MulCost = 100 };
};

namespace holomel::verifier {
namespace {

using Matrix = Eigen::Matrix<Real, Eigen::Dynamic, Eigen::Dynamic>;
using Vector = Eigen::Matrix<Real, Eigen::Dynamic, 1>;
constexpr long order = GaussRule::size;

/// P_0(x) ... P_order(x).
std::vector<Real> legendre(const Real& x) {
  std::vector<Real> p{1, x};
  for (long k = 1; k < order; ++k) p.push_back((x * p[k] * (2 * k + 1) - p[k - 1] * k) / (k + 1));
  return p;
}

Real slope(const std::vector<Real>& p) { return (p[order - 1] - p[1] * p[order]) * order / (1 - p[1] * p[1]); }

Real legendre_zero(long index) {
  Real x(-std::cos(std::numbers::pi_v<Size> * (index + 0.75L) / (order + 0.5L)));
  for (int step = 0; step < 7; ++step) {
    const std::vector<Real> p = legendre(x);
    x -= p[order] / slope(p);
  }
  return x;
}

GaussRule::Row row_of(const Matrix& matrix, long i) {
  GaussRule::Row row;
  for (long j = 0; j < order; ++j) row.push_back(matrix(i, j));
  return row;
}

GaussRule make_rule() {
  GaussRule rule;
  Matrix to_coefficients(order, order);
  Matrix primitives(order, order);
  for (long j = 0; j < order; ++j) {
    const Real x = 2 * j < order ? legendre_zero(j) : -rule.nodes[order - 1 - j];
    const std::vector<Real> p = legendre(x);
    rule.nodes.push_back(x);
    rule.weights.push_back(2 / ((1 - x * x) * slope(p) * slope(p)));
    for (long k = 0; k < order; ++k) {
      to_coefficients(k, j) = rule.weights[j] * p[k] * (2 * k + 1) / 2;
      primitives(j, k) = k == 0 ? x + 1 : (p[k + 1] - p[k - 1]) / (2 * k + 1);
    }
  }
  const Matrix running = primitives.lazyProduct(to_coefficients);
  for (long i = 0; i < order; ++i) rule.running.push_back(row_of(running, i));
  rule.highest = {row_of(to_coefficients, order - 1), row_of(to_coefficients, order - 2)};
  return rule;
}

}  // namespace

const GaussRule& gauss_rule() {
  static const GaussRule rule = make_rule();
  return rule;
}

Ball first_unknown(const std::vector<Balls>& rows) {
  const long n = static_cast<long>(rows.size());
  const bool real =
      std::ranges::all_of(rows, [](const Balls& row) { return std::ranges::all_of(row, &Ball::is_real); });
  // A complex system is a real one of twice the size.
  Matrix matrix(real ? n : 2 * n, real ? n : 2 * n);
  Vector right(matrix.rows());
  for (long i = 0; i < n; ++i) {
    right(i) = rows[i][n].real();
    if (!real) right(n + i) = rows[i][n].imaginary();
    for (long j = 0; j < n; ++j) {
      matrix(i, j) = rows[i][j].real();
      if (real) continue;
      matrix(n + i, n + j) = rows[i][j].real();
      matrix(n + i, j) = rows[i][j].imaginary();
      matrix(i, n + j) = -rows[i][j].imaginary();
    }
  }
  const Vector solution = matrix.partialPivLu().solve(right);
  return Ball(solution(0), real ? Real() : solution(n));
}

}  // namespace holomel::verifier
