// Spectral integration, panel by panel. The highest Legendre coefficients of a panel estimate its error.
#include "verifier/quadrature.hpp"

#include <algorithm>
#include <cmath>

namespace holomel::verifier {
namespace {

constexpr size_t nodes = Path::nodes;
constexpr Size good_enough = 1e-34L;
constexpr int most_refinements = 8;

/// The samples of one panel.
class Piece {
 public:
  Piece(const Path& path, const Balls& samples, size_t panel)
      : samples_(&samples[panel * nodes]),
        half_((Real(path.panels()[panel].to) - Real(path.panels()[panel].from)) / 2) {
    const GaussRule& rule = gauss_rule();
    for (size_t j = 0; j < nodes; ++j) {
      const Size weight = rule.weights[j].approximate() * half_.approximate();
      real_ = real_ && samples_[j].is_real();
      mass += weight * samples_[j].size();
      noise += 1.25L * weight * samples_[j].error();
    }
    for (const GaussRule::Row& row : rule.highest) truncation += apply(row, 0).size();
  }

  Ball whole() const { return apply(gauss_rule().weights, error()); }
  Ball up_to(size_t node) const { return apply(gauss_rule().running[node], error()); }
  Size error() const { return noise + truncation + nodes * rounding * mass; }

  Size mass = 0;        ///< the integral of the modulus
  Size noise = 0;       ///< the error that the samples bring with them
  Size truncation = 0;  ///< the error of interpolating them

 private:
  Ball apply(const GaussRule::Row& row, Size error) const {
    Real real, imaginary;
    for (size_t j = 0; j < nodes; ++j) {
      real.add_product(row[j], samples_[j].real());
      if (!real_) imaginary.add_product(row[j], samples_[j].imaginary());
    }
    return Ball(real * half_, imaginary * half_, error);
  }

  const Ball* samples_;
  Real half_;
  bool real_ = true;
};

std::vector<Piece> pieces_of(const Path& path, const Balls& samples) {
  std::vector<Piece> pieces;
  for (size_t panel = 0; panel < path.panels().size(); ++panel) pieces.emplace_back(path, samples, panel);
  return pieces;
}

/// Panels left out at an end, and the size of the integral beyond those that are kept.
struct Cut {
  size_t panels = 0;
  Size remainder = 0;
};

/// Where divergences cancel, noise grows towards the end. The best cut balances it against the remainder.
Cut best_cut(const Path& path, const Balls& samples, const std::vector<Piece>& pieces, End end) {
  Cut best{0, path.depth(end) == 0 ? 0 : unbounded};
  Size least = unbounded;
  Size kept_error = 0;
  for (size_t cut = path.depth(end); cut-- > 0;) {
    const size_t outer = path.from_end(end, cut * nodes);
    const size_t inner = path.from_end(end, cut * nodes + nodes - 1);
    kept_error += pieces[outer / nodes].error();
    Size edge = 0;
    for (size_t j = 0; j < 4; ++j) edge = std::max(edge, samples[path.from_end(end, cut * nodes + j)].bound());
    bool hides_more = false;
    for (size_t j = 0; j < cut * nodes && !hides_more; ++j) {
      const Ball& dropped = samples[path.from_end(end, j)];
      hides_more = dropped.size() - dropped.error() > edge;
    }
    const Size rate = std::log(samples[inner].bound() / edge) / std::abs(path.parameter(inner) - path.parameter(outer));
    // Noise does not decay, but a value that stands out from its noise must.
    const bool decays = rate > 0.01L;
    const Size remainder = decays ? 2 * edge / std::min<Size>(rate, 1) : 200 * edge;
    if (hides_more || !(decays || samples[outer].may_be_zero())) continue;
    if (kept_error + remainder <= least) {
      least = kept_error + remainder;
      best = {cut, remainder};
    }
  }
  return best;
}

/// Marks the panels in [first, last) whose share of the error is too large.
void mark_rough(Path& path, const std::vector<Piece>& pieces, size_t first, size_t last, bool count_noise) {
  Size mass = 0;
  for (size_t panel = first; panel < last; ++panel) mass += pieces[panel].mass;
  for (size_t panel = first; panel < last; ++panel) {
    const Piece& piece = pieces[panel];
    const Size excess = count_noise ? piece.error() : piece.truncation - piece.noise;
    if (excess > good_enough / 100 * mass) path.mark_rough(panel);
  }
}

/// Fills in the primitive from the left edge of panel `first` onwards.
void integrate_forward(const std::vector<Piece>& pieces, size_t first, Ball edge, Balls& primitive) {
  for (size_t panel = first; panel < pieces.size(); ++panel) {
    for (size_t j = 0; j < nodes; ++j) primitive[panel * nodes + j] = edge + pieces[panel].up_to(j);
    edge += pieces[panel].whole();
  }
}

/// Fills in the primitive before the left edge of panel `last`.
void integrate_backward(const std::vector<Piece>& pieces, size_t last, Ball edge, Balls& primitive) {
  for (size_t panel = last; panel-- > 0;) {
    edge -= pieces[panel].whole();
    for (size_t j = 0; j < nodes; ++j) primitive[panel * nodes + j] = edge + pieces[panel].up_to(j);
  }
}

Ball refined_value(Path& path, const std::function<Ball(Path&)>& measure) {
  Ball best = measure(path);
  for (int round = 0; round < most_refinements; ++round) {
    if (best.error() <= good_enough * best.size() || best.error() == unbounded || !path.refine()) break;
    const Ball value = measure(path);
    // An oscillation needs several rounds before it is resolved at all.
    const bool stalled = !(value.error() < best.error() / 4) && best.error() < 1e-8L * std::max<Size>(best.size(), 1);
    if (value.error() < best.error()) best = value;
    if (stalled) break;
  }
  return best;
}

}  // namespace

Ball total_integral(Path& path, const Balls& samples) {
  const std::vector<Piece> pieces = pieces_of(path, samples);
  const Cut head = best_cut(path, samples, pieces, start);
  const Cut tail = best_cut(path, samples, pieces, finish);
  Ball total;
  for (size_t panel = head.panels; panel + tail.panels < pieces.size(); ++panel) total += pieces[panel].whole();
  mark_rough(path, pieces, head.panels, pieces.size() - tail.panels, true);
  const Size target = good_enough * total.size();
  if (head.panels > 0 && head.remainder > target) path.mark_rough(head.panels - 1);
  if (tail.panels > 0 && tail.remainder > target) path.mark_rough(pieces.size() - tail.panels);
  return total.widened(head.remainder + tail.remainder);
}

Balls running_integral(Path& path, const Balls& samples, End from) {
  const std::vector<Piece> pieces = pieces_of(path, samples);
  const Cut cut = best_cut(path, samples, pieces, from);
  const Ball edge = Ball().widened(cut.remainder);
  Balls primitive(samples.size(), edge);
  if (from == start) {
    integrate_forward(pieces, cut.panels, edge, primitive);
  } else {
    integrate_backward(pieces, pieces.size() - cut.panels, edge, primitive);
  }
  mark_rough(path, pieces, 0, pieces.size(), false);
  return primitive;
}

Balls primitive_through(Path& path, const Balls& samples, size_t anchor, const Ball& value) {
  const std::vector<Piece> pieces = pieces_of(path, samples);
  const size_t panel = anchor / nodes;
  const Ball edge = value - pieces[panel].up_to(anchor % nodes);
  Balls primitive(samples.size());
  integrate_forward(pieces, panel, edge, primitive);
  integrate_backward(pieces, panel, edge, primitive);
  mark_rough(path, pieces, 0, pieces.size(), false);
  return primitive;
}

Ball limit_at(const Path& path, const Balls& samples, End end) {
  if (samples.size() == 1) return samples[0];
  const Ball& outermost = samples[path.from_end(end, 0)];
  return outermost.widened((outermost - samples[path.from_end(end, nodes / 3)]).size());
}

Ball mean_over_paths(const Ball& a, const Ball& b, const Singularities& singular,
                     const std::function<Ball(Path&)>& measure) {
  Path one_side(a, b, singular, 1);
  Ball value = refined_value(one_side, measure);
  if (!one_side.has_detours()) return value;
  Path other_side(a, b, singular, -1);
  return (value + refined_value(other_side, measure)) / 2;
}

}  // namespace holomel::verifier
