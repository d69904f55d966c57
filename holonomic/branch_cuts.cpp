#include "holonomic/branch_cuts.hpp"

#include "algebra/ball_bounds.hpp"
#include "algebra/factor.hpp"
#include "holonomic/numerics.hpp"

namespace holomel {
namespace {

/// Values near a point are taken 2^-128 away from it, and at this precision.
constexpr long near_bits = 4096;

/// In rising order.
std::vector<Number> zeros_inside(const Polynomial& p) {
  std::vector<Number> zeros;
  for (const Factor& factor : holomel::factor(rational_multiple(p))) {
    if (roots_inside(factor.base) == 0) continue;
    for (const Root& root : roots(factor.base)) {
      if (is_inside(root.value)) zeros.push_back(root.value);
    }
  }
  std::ranges::sort(zeros,
                    [](const Number& a, const Number& b) { return (a.ball(512) - b.ball(512)).real_sign() < 0; });
  return zeros;
}

/// Those at which f may become real, vanish, or have a pole or a branch point.
std::vector<Number> critical_points(const DFinite& f) {
  const std::vector<RationalFunction> p = defining_polynomial(f, true);
  DFinite slope;
  for (long k = std::ssize(p) - 1; k >= 1; --k) slope = canonical(slope * f) + DFinite::of(p[k] * k);
  const std::vector<RationalFunction> q = defining_polynomial(slope, true);
  return zeros_inside((p.front() * p.back() * q.front()).numerator());
}

Ball value_near(const DFinite& f, const Number& point, const Rational& offset) {
  return algebraic_value(f, point.ball(near_bits) + Ball(offset, near_bits));
}

/// The sign of the order of an algebraic function at a point, told from two values very near to it.
int order_sign(const DFinite& f, const Number& point) {
  const auto near = [&](long k) { return value_near(f, point, Rational(2).pow(-k)); };
  const double ratio = std::abs((near(256) / near(128)).midpoint());
  return ratio < 0.99 ? 1 : ratio < 1.01 ? 0 : -1;
}

/// Whether f reaches the negative real axis from outside, so that its leading term does not tell the branch.
bool ends_on_cut(const DFinite& f, long end) {
  const Ball limit = leading_behaviour(series_of(f, end)).first.ball(128);
  if (!limit.imag().contains_zero() || limit.real_sign() > 0) return false;
  const Rational near(1, 1000003);
  return !algebraic_value(f, Ball(end == 0 ? near : 1 - near, 512)).is_real();
}

}  // namespace

std::vector<Rational> sample_points(const DFinite& f) {
  std::vector<Number> borders = critical_points(f);
  borders.emplace_back(1);
  std::vector<Rational> points;
  Ball left(0, 512);
  for (const Number& border : borders) {
    const Ball right = border.ball(512);
    const Ball middle = (left + right) / 2;
    points.push_back(rounded(middle, 8 - static_cast<long>(log2_size((right - left) / right))));
    left = right;
  }
  return points;
}

bool crosses_cut(const DFinite& f) {
  return std::ranges::any_of(critical_points(f), [&](const Number& point) {
    const Ball before = value_near(f, point, -Rational(2).pow(-128));
    const Ball after = value_near(f, point, Rational(2).pow(-128));
    const auto is_below = [](const Ball& value) { return value.imag().real_sign() < 0; };
    return before.real_sign() < 0 && after.real_sign() < 0 && is_below(before) != is_below(after);
  });
}

bool is_singular_inside(const DFinite& f, bool or_zero) {
  if (std::ranges::any_of(f, [](const auto& part) { return depends_on_side(part.second); })) return true;
  const std::vector<RationalFunction> p = defining_polynomial(f);
  const Polynomial suspects = (or_zero ? p.front() * p.back() : p.back()).numerator();
  return std::ranges::any_of(zeros_inside(suspects), [&](const Number& point) {
    const int sign = order_sign(f, point);
    return sign < 0 || (or_zero && sign > 0);
  });
}

bool is_on_line(const DFinite& f, const Number& point) {
  constexpr long bits = 512;
  const auto step = [&](long k) { return algebraic_value(f, Ball(Rational(k, 1009), bits)) - point.ball(bits); };
  const Ball direction = step(571);
  return std::ranges::all_of(std::array{3, 313, 1006},
                             [&](long k) { return (step(k) / direction).imag().contains_zero(); });
}

std::function<void(long)> regularity_check(const DFinite& f, bool cut, const std::string& user) {
  return [=](long end) {
    series_of(f, end)(0);  // runs the checks of the inner roots
    if ((end == 1 && is_singular_inside(f, cut)) || (cut && (ends_on_cut(f, end) || (end == 1 && crosses_cut(f))))) {
      throw Unsupported(user + " has a singularity or meets its branch cut between 0 and 1");
    }
  };
}

}  // namespace holomel
