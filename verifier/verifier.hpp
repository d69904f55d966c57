// The value of a tree as it was typed, by plain quadrature and summation, to about 30 digits.
// It shares the reader with the engine, and no normal form, series code or number type.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "notation/syntax.hpp"

namespace holomel::verifier {

/// Values for the free names; each is a tree without free names.
using Bindings = std::map<std::string, Tree>;

struct Estimate {
  std::string real;       ///< a decimal such as "-1.25e-7"; "0" if it cannot be told from zero
  std::string imaginary;  ///< likewise
  int digits = 0;         ///< good significant digits; for a value of "0", good places after the point

  /// "1.5" or "1.5 + 2.5*I".
  std::string text() const;
};

struct Comparison {
  bool differ = false;  ///< the two values are much further apart than their errors
  int digits = 0;       ///< the leading digits that agree; if both values are "0", the places after the point
  Estimate left, right;
};

class Evaluator;

/// Keeps sums, integrands and constants between calls, so use one object for all points. Not for two threads at once.
class Verifier {
 public:
  /// `definitions` are equations: recurrences in n or differential equations in x, with their initial values.
  /// The sequences and functions that they define may then be called in a tree.
  /// `effort` bounds the work of one call; 1 is about twenty seconds.
  explicit Verifier(const std::vector<Tree>& definitions = {}, double effort = 1);
  ~Verifier();

  /// Throws Unsupported, with the reason, unless at least 10 digits are good.
  Estimate value(const Tree& tree, const Bindings& at = {});

  /// Throws Unsupported unless the values differ, or agree to at least 10 digits.
  Comparison compare(const Tree& left, const Tree& right, const Bindings& at = {});

 private:
  std::unique_ptr<Evaluator> evaluator_;
};

}  // namespace holomel::verifier
