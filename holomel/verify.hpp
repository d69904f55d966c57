// A second opinion on an answer. The verifier integrates and sums the input as it was typed, and shares no normal form,
// series code or number type with the engine.
#pragma once

#include "holomel/evaluate.hpp"

namespace holomel {

struct Verification {
  enum class Outcome { agrees, differs, impossible };

  Outcome outcome = Outcome::impossible;
  long digits = 0;                 ///< that agree at every point
  long points = 0;                 ///< that were compared
  std::string point, left, right;  ///< of a difference; the left side comes from the input
  std::string reason;              ///< why a point, or all, could not be compared

  std::string text() const;
};

/// What a command has answered; each fills the members that it has.
struct Answer {
  std::optional<std::string> result;
  long valid_from = 0;
  std::map<long, std::string> terms;  ///< single terms of a sequence, initial values too
  std::vector<std::string> coefficients;
  std::string rhs = "0";
  std::vector<std::string> basis;
  std::optional<std::string> particular;
  std::optional<long> from;  ///< the first index of a generating function, or of the terms to guess from
  bool approximate = false;  ///< a truncated expansion, which agrees to some digits and never differs
  long end = 0;              ///< of the range, at which a series is taken
  std::vector<Row> values;
  long digits = default_digits;  ///< of the values
  bool two_sided = false;        ///< as in Formula; then moments are compared, and not values
};

/// Compares the answer with the input of the command of that name, such as "mellin", at several points.
Verification verify(std::string_view command, std::string_view input, const Answer& answer,
                    const Options& options = {});

}  // namespace holomel
