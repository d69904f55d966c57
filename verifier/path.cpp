// Panels are as wide as the nearest singular point allows: interpolation at K nodes converges like rho^-K, where rho
// is the sum of the half-axes of the largest ellipse around the panel that is free of singular points.
#include "verifier/path.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "holomel/errors.hpp"

namespace holomel::verifier {
namespace {

using Point = std::complex<Size>;
using Kind = Path::Panel::Kind;

constexpr Size least_rho = 7.5;
constexpr Size log_depth = 230;
constexpr size_t most_panels = 300;

/// Edges from 0 to `length`, with no obstacle inside the ellipse of any panel.
std::vector<Size> edges_between(Size length, const std::vector<Point>& obstacles) {
  constexpr Size major_axis = (least_rho + 1 / least_rho) / 2;
  std::vector<Size> edges{0};
  while (edges.back() < length) {
    const Size from = edges.back();
    Size width = length - from;
    for (const Point& obstacle : obstacles) {
      // The width at which the obstacle lies on the ellipse with foci `from` and `from + width`.
      const Point offset = obstacle - from;
      width = std::min(width, 2 * (major_axis * std::abs(offset) - offset.real()) / (major_axis * major_axis - 1));
    }
    edges.push_back(width < length - from ? from + width : length);
    if (edges.size() > most_panels) throw Unsupported("singular points are too close to the path of integration");
  }
  return edges;
}

bool coincide(const Ball& a, const Ball& b) { return (a - b).may_be_zero(); }

/// The distance from `point` to the nearest other one of `points`.
Size clearance(const Ball& point, const Balls& points) {
  Size least = unbounded;
  for (const Ball& other : points) {
    if (!coincide(point, other)) least = std::min(least, (point - other).size());
  }
  return least;
}

/// The positions, between 0 and 1 and in order, of the singular points on the segment.
Balls crossings(const Ball& a, const Ball& b, const Balls& singular) {
  Balls found;
  for (const Ball& point : singular) {
    const Ball position = (point - a) / (b - a);
    if (!position.is_real() || coincide(point, a) || coincide(point, b)) continue;
    if (position.real().sign() <= 0 || position.real() >= 1) continue;
    if (std::ranges::none_of(found, [&](const Ball& other) { return coincide(other, position); })) {
      found.insert(std::upper_bound(found.begin(), found.end(), position), position);
    }
  }
  return found;
}

}  // namespace

Path::Path(const Ball& a, const Ball& b, const Singularities& singular, int side) {
  Balls obstacles = singular.points;
  if (!singular.complete) obstacles.insert(obstacles.end(), {a, b});
  Balls landmarks = obstacles;
  landmarks.insert(landmarks.end(), {a, b});
  const Ball span = b - a;
  const auto along = [&](Size distance) { return span * Ball(Real(distance / span.size())); };
  const auto is_singular = [&](const Ball& end) {
    return std::ranges::any_of(obstacles, [&](const Ball& point) { return coincide(point, end); });
  };
  const Balls inside = crossings(a, b, obstacles);

  Ball here = a;
  if (is_singular(a)) {
    const Ball reach = along((inside.empty() ? span : span * inside.front()).size() * 0.375L);
    add_end(start, a, reach, landmarks);
    here = a + reach;
  }
  for (const Ball& position : inside) {
    const Ball point = a + span * position;
    // Keep the detour small if it might enclose a singular point that is not known.
    const Ball radius = along(clearance(point, landmarks) * (singular.complete ? 0.4L : 0.1L));
    const Ball centre = a + span * position.centre();
    const Ball apex = centre + radius * Ball::i() * side;
    add_line(Kind::line, here, centre - radius, obstacles);
    add_line(Kind::detour, centre - radius, apex, obstacles);
    here = centre + radius;
    add_line(Kind::detour, apex, here, obstacles);
  }
  if (is_singular(b)) {
    const Ball reach = -along((inside.empty() ? span : span * (1 - inside.back())).size() * 0.375L);
    add_line(Kind::line, here, b + reach, obstacles);
    add_end(finish, b, reach, landmarks);
  } else {
    add_line(Kind::line, here, b, obstacles);
  }
  if (panels_.size() > most_panels) throw Unsupported("too many singular points lie near the path of integration");
  place_points();
}

void Path::add_line(Kind kind, const Ball& from, const Ball& to, const Balls& singular) {
  const Ball direction = to - from;
  std::vector<Point> obstacles;
  for (const Ball& point : singular) obstacles.push_back(((point.centre() - from) / direction).approximate());
  const std::vector<Size> edges = edges_between(1, obstacles);
  for (size_t i = 1; i < edges.size(); ++i) panels_.push_back({kind, from, direction, edges[i - 1], edges[i]});
}

void Path::add_end(End end, const Ball& origin, const Ball& reach, const Balls& singular) {
  // In terms of v = -log((t - origin) / reach), which runs from 0 towards the end.
  std::vector<Point> obstacles;
  Size nearest = 0;
  for (const Ball& point : singular) {
    if (coincide(point, origin)) continue;
    obstacles.push_back(-std::log(((point - origin) / reach).approximate()));
    nearest = std::max(nearest, obstacles.back().real());
  }
  // At 0 it is common to divide an inner integral by a power of t, which needs relative accuracy: narrower panels.
  for (Size v = 20; origin.is_zero() && v < 85; v += 10) obstacles.emplace_back(nearest + v, 10 + v / 5);
  // Going deeper than the origin is known would be in vain.
  const Size known = std::log(reach.size() / std::max(origin.error(), rounding * origin.size())) - 10;
  const std::vector<Size> edges = edges_between(std::clamp<Size>(known, 1, nearest + log_depth), obstacles);
  for (size_t i = 1; i < edges.size(); ++i) {
    if (end == start) {
      panels_.insert(panels_.begin(), {Kind::near_start, origin, reach, -edges[i], -edges[i - 1]});
    } else {
      panels_.push_back({Kind::near_finish, origin, reach, edges[i - 1], edges[i]});
    }
  }
}

void Path::place_points() {
  points_.clear();
  speeds_.clear();
  for (const Panel& panel : panels_) {
    const Real half = (Real(panel.to) - Real(panel.from)) / 2;
    for (const Real& node : gauss_rule().nodes) {
      const Real s = Real(panel.from) + half * (node + 1);
      const bool straight = panel.kind == Kind::line || panel.kind == Kind::detour;
      const Ball offset = panel.direction * Ball(straight ? s : exp(panel.kind == Kind::near_start ? s : -s));
      points_.push_back(panel.origin + offset);
      speeds_.push_back(straight ? panel.direction : panel.kind == Kind::near_start ? offset : -offset);
    }
  }
}

bool Path::refine() {
  std::vector<Panel> finer;
  for (Panel panel : panels_) {
    if (std::exchange(panel.rough, false)) {
      finer.push_back(panel);
      panel.from = finer.back().to = (panel.from + panel.to) / 2;
    }
    finer.push_back(panel);
  }
  if (finer.size() == panels_.size() || finer.size() > most_panels) return false;
  panels_ = std::move(finer);
  place_points();
  return true;
}

Size Path::parameter(size_t point) const {
  const Panel& panel = panels_[point / nodes];
  return panel.from + (panel.to - panel.from) * (gauss_rule().nodes[point % nodes].approximate() + 1) / 2;
}

bool Path::has_detours() const { return std::ranges::count(panels_, Kind::detour, &Panel::kind) > 0; }

size_t Path::depth(End end) const {
  return std::ranges::count(panels_, end == start ? Kind::near_start : Kind::near_finish, &Panel::kind);
}

}  // namespace holomel::verifier
