// A path of integration, cut into panels of Gauss nodes.
//
// It follows the segment from a to b, and passes each singular point on the segment by a small detour to one side.
// Near a singular end the parameter is the logarithm of the distance: there, powers and logarithms of the distance
// become exponentials and polynomials, which the panels resolve down to 1e-100.
#pragma once

#include <vector>

#include "verifier/ball.hpp"
#include "verifier/matrices.hpp"

namespace holomel::verifier {

struct Singularities {
  Balls points;
  bool complete = true;  ///< false if there may be others
};

enum End { start = 0, finish = 1 };

class Path {
 public:
  static constexpr size_t nodes = GaussRule::size;

  /// t = origin + direction * s on a line or a detour; origin + direction * exp(s) and exp(-s) near the two ends.
  struct Panel {
    enum class Kind { near_start, line, detour, near_finish };
    Kind kind = Kind::line;
    Ball origin, direction;
    Size from = 0, to = 1;
    bool rough = false;  ///< an integration asks for it to be halved
  };

  /// `side` is 1 or -1. Throws Unsupported if the singular points need too many panels.
  Path(const Ball& a, const Ball& b, const Singularities& singular, int side);

  /// Halves the rough panels; false if there are none, or too many.
  bool refine();
  void mark_rough(size_t panel) { panels_[panel].rough = true; }

  const std::vector<Panel>& panels() const { return panels_; }
  const Balls& points() const { return points_; }
  /// dt/ds at the points.
  const Balls& speeds() const { return speeds_; }
  /// s at a point.
  Size parameter(size_t point) const;

  bool has_detours() const;
  bool on_segment(size_t point) const { return panels_[point / nodes].kind != Panel::Kind::detour; }
  /// The number of logarithmic panels at an end; 0 if the end is regular.
  size_t depth(End end) const;
  /// The index of the point that is `inward` points away from an end.
  size_t from_end(End end, size_t inward) const { return end == start ? inward : points_.size() - 1 - inward; }

 private:
  void add_line(Panel::Kind kind, const Ball& from, const Ball& to, const Balls& singular);
  void add_end(End end, const Ball& origin, const Ball& reach, const Balls& singular);
  void place_points();

  std::vector<Panel> panels_;
  Balls points_, speeds_;
};

}  // namespace holomel::verifier
