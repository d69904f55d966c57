#include "algebra/zero_test.hpp"

#include <algorithm>

#include "algebra/radicals.hpp"

namespace holomel {

bool certainly_nonzero(const Constant& constant) {
  std::map<Monomial, Constant> coefficients;
  for (const auto& [monomial, number] : with_normal_radicals(constant)) {
    Monomial free;
    Monomial fixed;
    for (const Power& power : monomial) {
      const Atom::Kind kind = power.symbol->kind;
      (kind == Atom::Kind::parameter || kind == Atom::Kind::side ? free : fixed).push_back(power);
    }
    coefficients[free].add_term(std::move(fixed), number);
  }
  const auto transcendental = [](const Atom& atom) { return atom.kind != Atom::Kind::radical; };
  for (const long precision : {0, 64, 512}) {
    for (const auto& [free, c] : coefficients) {
      if (precision == 0 ? !c.contains(transcendental) : !c.ball(precision).contains_zero()) return true;
    }
  }
  return false;
}

}  // namespace holomel
