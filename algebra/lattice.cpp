#include "algebra/lattice.hpp"

#include <algorithm>

#include "algebra/ball_bounds.hpp"
#include "algebra/flint.hpp"

#include <flint/fmpz_lll.h>

namespace holomel {

Matrix<Rational> integer_relations(const std::vector<Ball>& values, long bits) {
  const auto accurate = [&](const Ball& value) { return log2_radius(value) < -2.0 * static_cast<double>(bits); };
  if (!std::ranges::all_of(values, accurate)) return {};
  Budget::checkpoint();
  const long count = std::ssize(values);
  Matrix<Rational> rows(count, std::vector<Rational>(count));
  fmpz_mat_t lattice;
  fmpz_mat_init(lattice, count, count + 1);
  for (long i = 0; i < count; ++i) {
    fmpz_one(fmpz_mat_entry(lattice, i, i));
    arf_get_fmpz_fixed_si(fmpz_mat_entry(lattice, i, count), arb_midref(acb_realref(values[i].raw())), -bits);
  }
  fmpz_lll_t parameters;
  fmpz_lll_context_init_default(parameters);
  fmpz_lll(lattice, nullptr, parameters);
  for (long i = 0; i < count; ++i) {
    for (long j = 0; j < count; ++j) fmpz_set(fmpq_numref(rows[i][j].raw()), fmpz_mat_entry(lattice, i, j));
  }
  fmpz_mat_clear(lattice);
  std::erase_if(rows, [&](const std::vector<Rational>& row) {
    Ball total(0, 2 * bits);
    for (long j = 0; j < count; ++j) total += values[j] * Ball(row[j], 2 * bits);
    return !total.contains_zero();
  });
  return rows;
}

}  // namespace holomel
