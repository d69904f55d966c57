// Tests claimed identities, exactly where that is possible and numerically otherwise.
#pragma once

#include "holomel/verify.hpp"

namespace holomel {

enum class Verdict {
  proved,      ///< the difference has the normal form 0
  agrees,      ///< at every sample point, to the digits that were asked for
  refuted,     ///< at some point, a ball around the difference excludes 0
  undecided,   ///< neither side of this could be shown
  unreadable,  ///< the line is no identity in the notation
};

/// "proved", "agrees", "false", "undecided" or "unreadable".
std::string to_text(Verdict verdict);

struct Finding {
  std::string label;  ///< "line N" for an identity without one
  long line = 0;
  Verdict verdict = Verdict::undecided;
  long digits = 0;                 ///< that agree
  std::string point, left, right;  ///< of a false identity
  std::string reason;              ///< why it is undecided or unreadable, or a remark on the agreement

  std::optional<Verification> verification;

  /// The verdict with its details, in one line.
  std::string text() const;
};

struct CheckOptions {
  long digits = default_digits;
  long points = 4;           ///< at which the sides must agree
  double proof_seconds = 2;  ///< spent on the normal form of each identity; 0 for numbers only
  bool verify = false;       ///< whether the independent verifier tests each true identity too
};

/// One finding for each line `label: LEFT = RIGHT`; `#` starts a comment. An identity in n is claimed for the integers
/// n >= 1 at which both sides exist, one in x for 0 < x < 1. Only the limits of `options` throw.
std::vector<Finding> check(std::string_view identities, const CheckOptions& how = {}, const Options& options = {});

/// A JUnit XML report: a false identity is a failure, an unreadable one an error, and an undecided one is skipped.
std::string junit_report(const std::vector<Finding>& findings);

}  // namespace holomel
