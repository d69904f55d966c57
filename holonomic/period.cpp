#include "holonomic/period.hpp"

#include "holonomic/numerics.hpp"

namespace holomel {
namespace {

using Part = Period::Part;

bool is_along_path(const Power& power) {
  const Period* found = as_period(*power.symbol);
  return found != nullptr && found->part == Part::path && power.exponent.is_integer() && power.exponent > 0;
}

/// The product of the periods along the path in a monomial, and its other factors.
std::pair<Span<Word, Rational>, Monomial> shuffled_periods(const Monomial& monomial) {
  Span<Word, Rational> words;
  words.add_term(Word(), 1);
  Monomial rest;
  for (const Power& power : monomial) {
    if (!is_along_path(power)) {
      rest.push_back(power);
      continue;
    }
    for (long k = 0; k < power.exponent.to_long(); ++k) {
      Span<Word, Rational> product;
      for (const auto& [word, count] : words)
        product.add_multiple(shuffle(word, as_period(*power.symbol)->word), count);
      words = std::move(product);
    }
  }
  return {std::move(words), std::move(rest)};
}

}  // namespace

Constant period(const Word& word, Part part) {
  if (word.empty() || (part != Part::path && !singular_inside(word))) {
    return part == Part::jump ? 0 : word.empty() ? 1 : period(word);
  }
  auto atom = std::make_shared<Period>();
  atom->kind = Atom::Kind::period;
  atom->word = word;
  atom->part = part;
  atom->key = {'p', static_cast<char>('0' + static_cast<int>(part)), static_cast<char>('A' + word.size())};
  for (const Letter& letter : word) atom->key += letter->key + " ";
  atom->value = [word, part](long bits) {
    if (part == Part::path) return period_value(word, 1, bits);
    if (has_real_letters(word)) {
      const Ball above = period_value(word, 1, bits);
      return part == Part::mean ? above.real() : above.imag() * Ball::imaginary_unit(bits);
    }
    return (period_value(word, 1, bits) + period_value(word, -1, bits) * (part == Part::mean ? 1 : -1)) / 2;
  };
  return Constant(Symbol(std::move(atom)));
}

const Period* as_period(const Atom& atom) {
  return atom.kind == Atom::Kind::period ? static_cast<const Period*>(&atom) : nullptr;
}

bool depends_on_path(const Atom& atom) {
  const Period* found = as_period(atom);
  return atom.kind == Atom::Kind::side ||
         (found != nullptr && found->part == Part::path && singular_inside(found->word));
}

Constant linearized(const Constant& constant) {
  Constant result;
  for (const auto& [monomial, coefficient] : constant) {
    Rational factors;
    for (const Power& power : monomial) factors += is_along_path(power) ? power.exponent : 0;
    if (factors <= 1) {
      result.add_term(monomial, coefficient);
      continue;
    }
    const auto [words, rest] = shuffled_periods(monomial);
    for (const auto& [word, count] : words) result += period(word) * Constant(rest, coefficient * count);
  }
  return result;
}

Constant mean(const Constant& constant) {
  Constant result;
  for (const auto& [monomial, coefficient] : constant) {
    if (!Constant(monomial, 1).contains(depends_on_path)) {
      result.add_term(monomial, coefficient);
      continue;
    }
    auto [words, rest] = shuffled_periods(monomial);
    const bool odd = std::erase_if(rest, [](const Power& p) { return p.symbol->kind == Atom::Kind::side; }) > 0;
    const Constant factor(rest, coefficient);
    if (factor.contains(depends_on_path)) throw Unsupported("division by a constant that depends on the path");
    for (const auto& [word, count] : words)
      result.add_multiple(period(word, odd ? Part::jump : Part::mean) * factor, count);
  }
  return result;
}

}  // namespace holomel
