// Infinite series: term by term if they converge geometrically, and otherwise by the d-transformation of Levin and
// Sidi, Appl. Math. Comput. 9 (1981). For terms a with a recurrence of order m, it fits the partial sums by
//   S(N) = S + sum over k < m of N^(k+1) (Delta^k a)(N) (b(k,0) + b(k,1)/N + ...).
#include "verifier/series.hpp"

#include <algorithm>
#include <cmath>

#include "holomel/errors.hpp"
#include "verifier/matrices.hpp"

namespace holomel::verifier {
namespace {

constexpr long window = 24;
constexpr long most_terms = 50 * window;
constexpr long highest_order = 6;
constexpr Size negligible = 1e-44L;

Size largest(const Balls& terms, long end) {
  Size size = 0;
  for (long k = end - window; k < end; ++k) size = std::max(size, terms[k].bound());
  return size;
}

/// The terms in pairs, which removes an alternating sign, with their partial sums.
struct Pairs {
  Balls terms, sums;

  explicit Pairs(const Balls& single) {
    for (size_t k = 0; k + 1 < single.size(); k += 2) {
      terms.push_back(single[k] + single[k + 1]);
      sums.push_back(k == 0 ? terms.back() : sums.back() + terms.back());
    }
  }

  Ball extrapolate(long order, long powers) const {
    const long unknowns = 1 + order * powers;
    const long last = static_cast<long>(terms.size()) - order;
    const long stride = last * 9 / 10 / unknowns;
    std::vector<Balls> rows;
    for (long n = last; static_cast<long>(rows.size()) < unknowns; n -= stride) {
      Balls row{1};
      Balls differences(terms.begin() + n, terms.begin() + n + order);
      const Ball ratio = Ball(last) / n;
      for (long k = 0; k < order; ++k) {
        row.push_back(differences[0].centre() * power(n, k + 1));
        for (long i = 1; i < powers; ++i) row.push_back(row.back() * ratio);
        for (long i = 0; i + k + 1 < order; ++i) differences[i] = (differences[i + 1] - differences[i]).centre();
      }
      row.push_back(sums[n]);
      rows.push_back(std::move(row));
    }
    return first_unknown(rows);
  }

  /// Extrapolation also gives a number for a divergent series, but not one that the partial sums approach.
  bool approach(const Ball& limit) const {
    const auto gap = [&](size_t part) { return (sums[sums.size() / part - 1] - limit.centre()).size(); };
    return gap(1) < 0.95L * gap(2) || gap(1) <= limit.error();
  }
};

Ball accelerate(const Balls& terms) {
  const Pairs pairs(terms);
  Ball best = Ball::unknown();
  if (largest(terms, most_terms) < 0.95L * largest(terms, most_terms / 2)) {
    for (long order = 1; order <= highest_order && !(best.error() < 1e-33L * best.size()); ++order) {
      const long powers = 24 - 2 * order;
      const Ball fine = pairs.extrapolate(order, powers);
      const Ball limit = fine.widened(10 * (fine - pairs.extrapolate(order, powers - 2)).bound());
      if (limit.error() < best.error() && pairs.approach(limit)) best = limit;
    }
  }
  if (!(best.error() < 1e-10L * std::max(best.size(), pairs.sums[0].size()))) {
    throw Unsupported("an infinite sum or product diverges, or converges too slowly");
  }
  return best.widened(100 * pairs.sums.back().error());
}

}  // namespace

Ball sum_series(const std::function<Ball(long)>& term) {
  Balls terms;
  Ball total;
  Size peak = 0;
  for (long count = 1; count <= most_terms; ++count) {
    terms.push_back(term(count - 1));
    total += terms.back();
    peak = std::max(peak, terms.back().size());
    if (total.error() == unbounded) return total;
    if (count % window != 0 || count < 2 * window) continue;
    const Size recent = largest(terms, count);
    const bool falling = recent <= largest(terms, count - window) / 2;
    if (falling && recent < negligible * peak) return total.widened(most_terms * recent);
  }
  const bool terminated =
      std::all_of(terms.begin() + most_terms / 2, terms.end(), [](const Ball& a) { return a.is_zero(); });
  return terminated ? total.widened(total.error()) : accelerate(terms);
}

}  // namespace holomel::verifier
