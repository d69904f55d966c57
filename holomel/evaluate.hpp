// Numerical values whose printed digits are all right.
#pragma once

#include "holomel/holomel.hpp"

namespace holomel {

constexpr long default_digits = 30;

struct Value {
  std::string text;             ///< "1.5", "1.5e-30" or "1.5 + 2.5*I"
  std::string real, imaginary;  ///< each rounded to nearest
  /// Present if the value cannot be told from zero: then the text is "0", and the absolute value is below this.
  std::optional<std::string> bound;
};

/// Names with their values, each a constant in the notation.
using Assignment = std::vector<std::pair<std::string, std::string>>;

struct Row {
  Assignment at;
  Value value;
};

/// The value of a constant, a function or a sequence, which may be followed by `; equation; initial values` for an
/// unknown that it calls. The time for an iterated integral grows about like the square of the digits.
Value evaluate(std::string_view expression, const Assignment& at = {}, long digits = default_digits,
               const Options& options = {});

/// The values at several points, which share their normal forms and partial sums.
std::vector<Row> tabulate(std::string_view expression, const std::vector<Assignment>& points,
                          long digits = default_digits, const Options& options = {});

/// All combinations of lists such as "x=1/3", "n=1..10", "x=0..1:1/8" or "n=1,2,5,CF=4/3". The last name varies
/// fastest.
std::vector<Assignment> grid(const std::vector<std::string>& lists);

}  // namespace holomel
