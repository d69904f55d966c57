// Linear recurrences with a right-hand side in nested sums, and their terms.
#pragma once

#include "recurrence/interlacing.hpp"

namespace holomel {

/// The normal form of constants, which this folder does not know.
using Reducer = std::function<Constant(const Constant&)>;

/// A formula and the terms before it.
struct ClosedForm {
  Interlacing formula;
  long valid_from = 0;
  std::map<long, Constant> initial;

  /// Nothing where the sequence has no term.
  std::optional<Constant> term(long n) const;
};

/// The terms of a sequence; nothing where it has none.
using TermSource = std::function<std::optional<Constant>(long)>;

/// Takes the terms of a sequence as they come.
using TermSink = std::function<void(long, const Constant&)>;

/// Given that the formula holds from `safe` on, finds the least n >= max(lowest, 0) from which it holds, and the terms
/// from `lowest` up to there.
ClosedForm with_initial_terms(Interlacing formula, long safe, long lowest, const TermSource& term,
                              const Reducer& reduce);

/// The sum of left[k](n) F(n + k) is right(n) for n >= start, wherever no coefficient has a pole.
struct Recurrence {
  OreOperator left{Generator::shift};
  Interlacing right;
  long start = 0;
  std::map<long, Constant> initial;
  /// The formula `right` holds from here on, and `early_right` gives the values before.
  long right_from = 0;
  TermSource early_right;
};

/// The least n >= start from which the recurrence determines each further term and its right-hand side is the formula.
long determined_from(const Recurrence& recurrence);

/// F(start), ..., F(last). Throws BadInput if an initial value is missing or contradicts the recurrence.
std::vector<Constant> unroll(const Recurrence& recurrence, long last, const Reducer& reduce, const TermSink& each = {});

}  // namespace holomel
