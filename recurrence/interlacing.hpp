// Interlacings: sequences that have a normal form on each residue class modulo a period.
#pragma once

#include "recurrence/sequence.hpp"

namespace holomel {

/// The term at period * j + r is section(r) at j.
class Interlacing : Additive<Interlacing> {
 public:
  Interlacing(Sequence sequence = {});
  explicit Interlacing(std::vector<Sequence> sections) : sections_(std::move(sections)) {}
  /// Section r is inner[r], itself an interlacing.
  static Interlacing of(const std::vector<Interlacing>& inner);

  Interlacing(const Interlacing& other);
  Interlacing(Interlacing&& other) noexcept;
  Interlacing& operator=(const Interlacing& other);
  Interlacing& operator=(Interlacing&& other) noexcept;
  ~Interlacing();

  long period() const { return std::ssize(sections_); }
  const std::vector<Sequence>& sections() const { return sections_; }
  const Sequence& section(long r) const { return sections_[r]; }
  bool is_zero() const;

  /// The same sequence with a multiple of the period.
  Interlacing refined(long period) const;
  /// Applies a linear map to each section.
  Interlacing map(const std::function<Sequence(const Sequence&)>& function) const;
  /// The sequence at factor * n + offset, for factor >= 1.
  Interlacing at(long factor, long offset) const;

  Interlacing& operator+=(const Interlacing& other);
  Interlacing& operator-=(const Interlacing& other) { return *this += -other; }
  Interlacing operator-() const { return times(-1); }
  Interlacing times(const Constant& constant) const;
  Interlacing scaled(const RationalFunction& r) const;

 private:
  std::vector<Sequence> sections_;
};

Interlacing operator*(const Interlacing& a, const Interlacing& b);
Interlacing antidifference(const Interlacing& a);
Interlacing apply(const OreOperator& recurrence, const Interlacing& a);

/// The least n >= 0 from which on every section is regular at floor(n / period).
long regular_from(const Interlacing& a);

/// The operator of least order over Q(n) that annihilates the factor of each monomial in each of the sequences.
OreOperator annihilator(const std::vector<Interlacing>& sequences, bool over_rationals = true);

/// A basis of the linear relations over the algebraic numbers, in the form of nullspace().
std::vector<std::vector<Number>> linear_relations(const std::vector<Interlacing>& sequences);

}  // namespace holomel
