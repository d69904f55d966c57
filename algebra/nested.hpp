// The shape that functions and sequences share: sums of constant * rational function * kernel * word.
//
// A kernel is a hyperexponential function or a hypergeometric term, one for each class modulo rational factors. A word
// stands for an iterated integral or a nested sum; its first letter is the outermost.
#pragma once

#include <algorithm>

#include "algebra/budget.hpp"
#include "algebra/constant.hpp"
#include "algebra/rational_function.hpp"

namespace holomel {

template <class Kernel, class Letter>
struct NestedTerm {
  Kernel kernel;
  std::vector<Letter> word;
  Monomial constant;

  bool operator==(const NestedTerm&) const = default;
  std::strong_ordering operator<=>(const NestedTerm&) const = default;
};

/// Rational functions as coefficients of monomials.
using Coefficients = Span<Monomial, RationalFunction>;

/// The sum of rewrite(monomial) * r, with each r over Q wherever radicals can express its coefficients.
Coefficients rewrite_constants(const Coefficients& coefficients,
                               const std::function<Constant(const Monomial&)>& rewrite);

/// r * constant, with r over Q wherever radicals can express its coefficients.
Coefficients with_normal_radicals(const Coefficients& coefficients);

template <class Derived, class Kernel, class Letter>
class Nested : public LinearCombination<Derived, NestedTerm<Kernel, Letter>, RationalFunction> {
 public:
  using Word = std::vector<Letter>;
  using Term = NestedTerm<Kernel, Letter>;

  static Derived of(const RationalFunction& r, const Kernel& kernel = {}, const Word& word = {}) {
    Derived result;
    result.add_term(Term{kernel, word, {}}, r);
    return result;
  }

  static Derived of(const Constant& constant) {
    Derived result;
    for (const auto& [monomial, coefficient] : constant) result.add_term(Term{{}, {}, monomial}, coefficient);
    return result;
  }

  /// Adds monomial * factor * other, which must be another object.
  void add_product(const Derived& other, const Monomial& monomial, const RationalFunction& factor) {
    Budget::checkpoint();
    if (monomial.empty()) return this->add_multiple(other, factor);
    for (const auto& [term, r] : other) {
      auto [product, scale] = multiply(term.constant, monomial);
      this->add_term(Term{term.kernel, term.word, std::move(product)}, scale == 1 ? r * factor : r * factor * scale);
    }
  }

  Derived times(const Constant& constant) const {
    Derived result;
    for (const auto& [monomial, coefficient] : constant) {
      result.add_product(static_cast<const Derived&>(*this), monomial, coefficient);
    }
    return result;
  }

  std::optional<Constant> constant() const {
    Constant value;
    for (const auto& [term, r] : *this) {
      if (term.kernel != Kernel() || !term.word.empty() || !r.is_constant()) return std::nullopt;
      value.add_term(term.constant, r.numerator()[0]);
    }
    return value;
  }

  /// The value, if it is a rational function over the algebraic numbers.
  std::optional<RationalFunction> rational_function() const {
    const auto single = first_order();
    if (!single || single->kernel != Kernel() || !single->constant.empty()) return std::nullopt;
    return single->r;
  }

  struct FirstOrder {
    Monomial constant;  ///< without radicals
    RationalFunction r;
    Kernel kernel;
  };

  /// The value, if it is one product constant * r * kernel.
  std::optional<FirstOrder> first_order() const;

  /// Applies a linear map to the coefficients of each kernel and word.
  Derived map_coefficients(const std::function<Coefficients(const Coefficients&)>& map) const {
    Derived result;
    for (auto first = this->begin(); first != this->end();) {
      const Term& head = first->first;
      Coefficients group;
      for (; first != this->end() && first->first.kernel == head.kernel && first->first.word == head.word; ++first) {
        group.add_term(first->first.constant, first->second);
      }
      for (const auto& [monomial, r] : map(group)) result.add_term(Term{head.kernel, head.word, monomial}, r);
    }
    return result;
  }

  /// Applies a linear map to the constants.
  Derived map_constants(const std::function<Constant(const Constant&)>& map) const {
    std::map<Monomial, Constant> images;
    const auto image = [&](const Monomial& monomial) {
      const auto [position, fresh] = images.try_emplace(monomial);
      if (fresh) position->second = map(Constant(monomial, 1));
      return position->second;
    };
    return map_coefficients([&](const Coefficients& group) { return rewrite_constants(group, image); });
  }

  bool contains(const std::function<bool(const Atom&)>& predicate) const {
    return std::ranges::any_of(*this, [&](const auto& term) {
      return std::ranges::any_of(term.first.constant, [&](const Power& power) { return predicate(*power.symbol); });
    });
  }
};

/// The one monomial free of radicals and the rational function whose product the coefficients are, if there are such.
std::optional<std::pair<Monomial, RationalFunction>> as_one_product(const Coefficients& coefficients);

template <class Derived, class Kernel, class Letter>
auto Nested<Derived, Kernel, Letter>::first_order() const -> std::optional<FirstOrder> {
  if (this->is_zero()) return FirstOrder{};
  const Kernel& kernel = this->begin()->first.kernel;
  Coefficients coefficients;
  for (const auto& [term, r] : *this) {
    if (!term.word.empty() || term.kernel != kernel) return std::nullopt;
    coefficients.add_term(term.constant, r);
  }
  const auto product = as_one_product(coefficients);
  if (!product) return std::nullopt;
  return FirstOrder{product->first, product->second, kernel};
}

template <class Letter>
std::vector<Letter> without_first(const std::vector<Letter>& word) {
  return {word.begin() + 1, word.end()};
}

template <class Letter>
std::vector<Letter> prepend(const Letter& letter, const std::vector<Letter>& word) {
  check_weight(static_cast<double>(word.size() + 1));
  std::vector<Letter> result;
  result.reserve(word.size() + 1);
  result.push_back(letter);
  result.insert(result.end(), word.begin(), word.end());
  return result;
}

/// The shuffle product, with multiplicities.
template <class Letter>
Span<std::vector<Letter>, Rational> shuffle(const std::vector<Letter>& a, const std::vector<Letter>& b) {
  using Words = Span<std::vector<Letter>, Rational>;
  // row[j] is the shuffle of the suffix of a reached so far with the suffix of b from j.
  std::vector<Words> row(b.size() + 1);
  for (std::size_t j = 0; j <= b.size(); ++j) row[j].add_term(std::vector<Letter>(b.begin() + j, b.end()), 1);
  for (std::size_t i = a.size(); i-- > 0;) {
    for (std::size_t j = b.size() + 1; j-- > 0;) {
      Budget::checkpoint();
      Words next;
      for (const auto& [word, count] : row[j]) next.add_term(prepend(a[i], word), count);
      if (j < b.size()) {
        for (const auto& [word, count] : row[j + 1]) next.add_term(prepend(b[j], word), count);
      }
      check_terms(static_cast<double>(next.size()));
      row[j] = std::move(next);
    }
  }
  return std::move(row[0]);
}

/// Numbers the keys that it meets, to turn combinations into vectors.
template <class Key>
class Coordinates {
 public:
  void put(std::vector<RationalFunction>& vector, const Key& key, const RationalFunction& value) {
    const std::size_t index = indices_.try_emplace(key, indices_.size()).first->second;
    if (vector.size() <= index) vector.resize(index + 1);
    vector[index] += value;
  }

 private:
  std::map<Key, std::size_t> indices_;
};

}  // namespace holomel
