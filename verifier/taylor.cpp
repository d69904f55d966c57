// Taylor steps. In y = (z - centre) / radius, the coefficient of each power of y in the equation gives the next
// coefficient of the series.
#include "verifier/taylor.hpp"

#include <algorithm>
#include <cmath>

#include "holomel/errors.hpp"

namespace holomel::verifier {
namespace {

constexpr long most_terms = 2000;
constexpr int most_steps = 2500;

Ball falling_factorial(long top, long count) {
  Ball result = 1;
  for (long k = 0; k < count; ++k) result *= top - k;
  return result;
}

/// A radius within which the lowest term of p outweighs twice the others.
Size dominated_radius(const Polynomial& p, long lowest, Size radius) {
  for (;; radius *= 0.9L) {
    Size others = 0;
    for (long i = p.degree(); i > lowest; --i) others = (others + p.coefficients[i].bound()) * radius;
    if (!(others > p.coefficients[lowest].size() / 2)) return radius;
  }
}

/// The solution in a disc. It has no terms if it is lost.
class Disc {
 public:
  Disc(const InitialValueProblem& problem, const Ball& centre, const std::map<long, Ball>& derivatives, Size radius,
       bool at_origin)
      : centre_(centre), order_(static_cast<long>(problem.coefficients.size()) - 1) {
    std::vector<Polynomial> p;
    for (const Polynomial& coefficient : problem.coefficients) p.push_back(coefficient.shifted(centre));
    long vanishing = 0;
    while (vanishing < p[order_].degree() && p[order_].coefficients[vanishing].may_be_zero()) ++vanishing;
    if (vanishing > 0 && !at_origin) return;
    radius_ = dominated_radius(p[order_], vanishing, radius);
    scale_ = Ball(Real(radius_));
    lead_ = order_ - vanishing;
    for (long j = 0; j <= order_; ++j) {
      for (long i = 0; i <= p[j].degree(); ++i) {
        if (j - i <= lead_) {
          by_lag_.resize(std::max<size_t>(by_lag_.size(), lead_ - j + i + 1), Balls(order_ + 1));
          by_lag_[lead_ - j + i][j] = p[j].coefficients[i] * power(scale_, i - j);
        } else if (!p[j].coefficients[i].is_zero()) {
          throw Unsupported("the initial values are at an irregular singular point");
        }
      }
    }
    right_ = problem.right.shifted(centre).coefficients;
    for (size_t i = 0; i < right_.size(); ++i) right_[i] *= power(scale_, static_cast<long>(i));
    expand(derivatives);
  }

  bool lost() const { return terms_.empty(); }
  bool covers(const Ball& z) const { return (z - centre_).size() <= radius_; }

  Ball value(long derivative, const Ball& z) const {
    if (lost()) return Ball::unknown();
    const Ball y = (z - centre_) / scale_;
    const long count = static_cast<long>(terms_.size());
    Ball sum = Ball().widened(tail_ * std::pow(static_cast<Size>(count), derivative));
    for (long m = count - 1; m >= derivative; --m) {
      sum = sum * y + (derivative == 0 ? terms_[m] : terms_[m] * falling_factorial(m, derivative));
    }
    return sum / power(scale_, derivative);
  }

  Disc step_towards(const InitialValueProblem& problem, const Ball& z) const {
    const Ball way = (z - centre_).centre();
    const Ball next = (centre_ + way * Ball(Real(radius_ / way.size()))).centre();
    std::map<long, Ball> derivatives;
    for (long k = 0; k < order_; ++k) derivatives[k] = value(k, next);
    return {problem, next, derivatives, std::min<Size>(2 * radius_, 4), false};
  }

 private:
  /// The factor of terms_[m] in the equation that determines terms_[m + lag].
  Ball factor(long lag, long m) const {
    Ball sum = by_lag_[lag][order_];
    for (long j = order_ - 1; j >= 0; --j) sum = sum * (m - j) + by_lag_[lag][j];
    return sum;
  }

  Ball next_term(const std::map<long, Ball>& derivatives) const {
    const long m = static_cast<long>(terms_.size());
    const long degree = m - lead_;
    Ball rest = degree >= 0 && degree < static_cast<long>(right_.size()) ? right_[degree] : Ball();
    for (long lag = 1; lag <= m && lag < static_cast<long>(by_lag_.size()); ++lag) {
      rest -= factor(lag, m - lag) * terms_[m - lag];
    }
    const Ball indicial = factor(0, m);
    const auto given = derivatives.find(m);
    if (given == derivatives.end()) {
      if (indicial.is_zero()) throw Unsupported("derivative " + std::to_string(m) + " is needed as an initial value");
      return rest / indicial;
    }
    Ball term = given->second * power(scale_, m) / falling_factorial(m, m);
    if (degree >= 0 && !(term * indicial - rest).may_be_zero()) {
      throw Unsupported("no power series solves the equation with these initial values");
    }
    return term;
  }

  void expand(const std::map<long, Ball>& derivatives) {
    for (long i = 0; i < std::min(-lead_, static_cast<long>(right_.size())); ++i) {
      if (!right_[i].is_zero()) throw Unsupported("no power series solves the equation");
    }
    const long memory = static_cast<long>(by_lag_.size()) + 2;
    const long least =
        std::max(static_cast<long>(right_.size()) + order_, derivatives.empty() ? 0 : derivatives.rbegin()->first) +
        memory;
    // Errors grow from step to step, and faster for a higher order.
    const Size negligible = std::pow(10.0L, -std::min(20 + 18 * order_, 140L) - 10);
    Size peak = 0;
    for (long m = 0; m < most_terms; ++m) {
      terms_.push_back(next_term(derivatives));
      if (terms_.back().error() == unbounded) break;
      peak = std::max(peak, terms_.back().bound());
      if (m < least) continue;
      tail_ = 0;
      for (long k = m - memory; k <= m; ++k) tail_ += 4 * terms_[k].bound();
      if (tail_ <= negligible * peak) return;
    }
    terms_.clear();
  }

  Ball centre_, scale_;
  long order_;
  long lead_ = 0;
  Size radius_ = 0;
  Size tail_ = 0;
  std::vector<Balls> by_lag_;
  Balls right_, terms_;
};

Ball limit_of_solution(const InitialValueProblem& problem, long derivative, const Ball& point) {
  Balls approach;
  for (long digits = 10; digits <= 80; digits += 10) {
    approach.push_back(point - (point - problem.origin) * power(10, -digits));
  }
  const Balls values = continue_solution(problem, derivative, approach, 0);
  Ball best = Ball::unknown();
  for (size_t k = 1; k < values.size(); ++k) {
    const Ball limit = values[k].widened((values[k] - values[k - 1]).bound());
    if (limit.error() < best.error()) best = limit;
  }
  return best;
}

}  // namespace

Balls continue_solution(const InitialValueProblem& problem, long derivative, const Balls& points, size_t first) {
  Balls values(points.size(), Ball::unknown());
  int steps = 0;
  const auto reach = [&](Disc& disc, size_t j) {
    while (!disc.lost() && !disc.covers(points[j]) && ++steps < most_steps)
      disc = disc.step_towards(problem, points[j]);
    if (disc.covers(points[j])) values[j] = disc.value(derivative, points[j]);
  };
  Disc forward(problem, problem.origin, problem.derivatives, 1, true);
  reach(forward, first);
  Disc backward = forward;
  for (size_t j = first + 1; j < points.size(); ++j) reach(forward, j);
  for (size_t j = first; j-- > 0;) reach(backward, j);
  return values;
}

Balls solution_at(const InitialValueProblem& problem, long derivative, const Balls& points, const Path* path) {
  if (points.size() == 1 && problem.coefficients.back()(points[0]).is_zero() &&
      !(points[0] - problem.origin).is_zero()) {
    return {limit_of_solution(problem, derivative, points[0])};
  }
  size_t first = 0;
  for (size_t j = 1; j < points.size(); ++j) {
    const bool nearer = (points[j] - problem.origin).bound() < (points[first] - problem.origin).bound();
    if (nearer && path->on_segment(j)) first = j;
  }
  return continue_solution(problem, derivative, points, first);
}

}  // namespace holomel::verifier
