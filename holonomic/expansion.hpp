// Local expansions: sums of constant * u^power * log(u)^k, in u = x at the end 0 and in u = 1 - x at the end 1.
#pragma once

#include "holonomic/function.hpp"

namespace holomel {

struct Order {
  Rational power;
  long logs = 0;
  bool operator==(const Order&) const = default;
  std::strong_ordering operator<=>(const Order&) const = default;
};

class Expansion;
extern template class LinearCombination<Expansion, Order, Constant>;

/// Whoever makes one says up to which power it is complete.
class Expansion : public LinearCombination<Expansion, Order, Constant> {
 public:
  /// The product, up to u^order.
  Expansion times(const Expansion& other, const Rational& order) const;
  /// With respect to u; the antiderivative has no constant term.
  Expansion derivative() const;
  Expansion antiderivative() const;
  /// The coefficient of u^0 log(u)^0.
  Constant finite_part() const { return coefficient({}); }
};

/// Expands at one end, and remembers the expansions of words.
class Expander {
 public:
  explicit Expander(long end) : end_(end) {}

  /// All terms up to u^order.
  Expansion operator()(const Function& f, const Rational& order);
  Expansion operator()(const RationalFunction& r, const Hyperexponential& h, const Word& word, const Rational& order);

 private:
  const Expansion& of_word(const Word& word, const Rational& order);
  const Constant& leading_constant(const Hyperexponential& h);

  long end_;
  std::map<Word, std::pair<Rational, Expansion>> words_;
  std::map<Hyperexponential, Constant> leading_;
};

Expansion expand(const Function& f, long end, const Rational& order);

/// What is left of f at the end when all powers and logarithms are dropped.
Constant finite_part(const Function& f, long end);

/// The integral over the path, with finite parts at both ends.
Constant definite_integral(const Function& f);

/// The terms of the lowest power up to u^order whose coefficients do not reduce to zero; none if there is no such.
Expansion leading_terms(const Expansion& expansion);

/// The terms up to u^order that do not vanish. A relation that is not known may hide a zero, so a coefficient counts
/// only if its value is certainly not zero; one that vanishes to many digits is taken as zero.
Expansion certain_terms(const Function& f, long end, const Rational& order);

/// The mean over the two sides.
Expansion mean(const Expansion& expansion);

}  // namespace holomel
