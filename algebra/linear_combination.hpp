// Finite linear combinations of ordered keys.
#pragma once

#include <map>

#include "algebra/arithmetic.hpp"

namespace holomel {

/// No coefficient is zero. `Derived` is the class that gives the keys their meaning.
template <class Derived, class Key, class Coefficient>
class LinearCombination : Additive<Derived> {
 public:
  using Terms = std::map<Key, Coefficient>;

  const Terms& terms() const { return terms_; }
  auto begin() const { return terms_.begin(); }
  auto end() const { return terms_.end(); }
  std::size_t size() const { return terms_.size(); }
  bool is_zero() const { return terms_.empty(); }

  Coefficient coefficient(const Key& key) const {
    const auto found = terms_.find(key);
    return found == terms_.end() ? Coefficient() : found->second;
  }

  template <class K>
  void add_term(K&& key, Coefficient coefficient) {
    if (coefficient.is_zero()) return;
    const auto [position, fresh] = terms_.try_emplace(std::forward<K>(key), std::move(coefficient));
    // try_emplace moves from its arguments only when it inserts.
    if (!fresh && (position->second += coefficient).is_zero()) terms_.erase(position);  // NOLINT(*-use-after-move)
  }
  void add_term(Key&& key, Coefficient coefficient) { add_term<Key>(std::move(key), std::move(coefficient)); }

  /// Adds factor * other, which must be another object.
  void add_multiple(const Derived& other, const Coefficient& factor) {
    for (const auto& [key, coefficient] : other) add_term(key, coefficient * factor);
  }

  Derived& operator+=(const Derived& other) {
    if (&other == this) return self() = scaled(2);
    for (const auto& [key, coefficient] : other) add_term(key, coefficient);
    return self();
  }

  Derived& operator-=(const Derived& other) {
    if (&other == this) return self() = Derived();
    for (const auto& [key, coefficient] : other) add_term(key, -coefficient);
    return self();
  }

  Derived scaled(const Coefficient& factor) const {
    Derived result;
    if (factor.is_zero()) return result;
    for (const auto& [key, coefficient] : terms_) {
      result.terms_.emplace_hint(result.terms_.end(), key, coefficient * factor);
    }
    return result;
  }

  Derived operator-() const { return scaled(-1); }
  friend bool operator==(const Derived& a, const Derived& b) { return a.terms() == b.terms(); }

 private:
  Derived& self() { return static_cast<Derived&>(*this); }

  Terms terms_;
};

/// A linear combination with no further structure.
template <class Key, class Coefficient>
struct Span : LinearCombination<Span<Key, Coefficient>, Key, Coefficient> {};

}  // namespace holomel
