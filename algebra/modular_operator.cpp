#include "algebra/modular_operator.hpp"

#include <algorithm>

#include "algebra/flint.hpp"

namespace holomel {
namespace {

/// By so many bits a reconstructed number must be smaller than an accidental one.
constexpr long spare_bits = 30;

fmpz* integer(Rational& value) { return fmpq_numref(value.raw()); }
const fmpz* integer(const Rational& value) { return fmpq_numref(value.raw()); }

/// Sets `value` to denominator * residue, after extending the denominator so that this is small. False if it cannot be.
bool lift_entry(fmpz* value, Rational& denominator, const Rational& residue, const Rational& modulus) {
  fmpz_mul(value, integer(residue), integer(denominator));
  fmpz_smod(value, value, integer(modulus));
  if (static_cast<long>(fmpz_bits(value)) + spare_bits <= modulus.bits()) return true;
  Rational fraction;
  fmpz_mod(value, value, integer(modulus));
  if (fmpq_reconstruct_fmpz(fraction.raw(), value, integer(modulus)) == 0) return false;
  if (fraction.numerator().bits() + fraction.denominator().bits() + spare_bits > modulus.bits()) return false;
  denominator *= fraction.denominator();
  fmpz_set(value, integer(fraction));
  return denominator.bits() + spare_bits <= modulus.bits();
}

}  // namespace

long degree(const ModularOperator& a) {
  long result = -1;
  for (const Residues& p : a) result = std::max(result, std::ssize(p) - 1);
  return result;
}

ModularOperator image(const FourierField& field, const OreOperator& a) {
  ModularOperator result;
  for (const RationalFunction& c : a.coefficients()) trim(result.emplace_back(field.image(c.numerator())));
  if (!result.empty() && result.back().empty()) throw UnluckyPrime();
  return result;
}

std::optional<OreOperator> OperatorLift::add(const FourierField& field, const ModularOperator& image) {
  const long width = std::ssize(image);
  const long length = degree(image) + 1;
  const long size = width * length;
  auto& [modulus, residues] = by_shape_[{width, length, std::ssize(image.back())}];
  const auto position = [&](long k, long power) { return (length - 1 - power) * width + k; };

  residues.resize(size);
  const Residue scale = field.invert(image.back().back());
  const Residue inverse = field.invert(field.image(Number(modulus)));
  for (long k = 0; k < width; ++k) {
    for (long power = 0; power < length; ++power) {
      fmpz* residue = integer(residues[position(k, power)]);
      const Residue wanted = power < std::ssize(image[k]) ? field.multiply(image[k][power], scale) : 0;
      const Residue gap = field.subtract(wanted, fmpz_fdiv_ui(residue, field.prime()));
      fmpz_addmul_ui(residue, integer(modulus), field.multiply(gap, inverse));
    }
  }
  modulus *= static_cast<long>(field.prime());
  bits_ = modulus.bits();
  check_bits(static_cast<double>(bits_));

  // A sample finds the leading coefficient, or fails at little cost.
  constexpr long sample_size = 64;
  Rational denominator = 1;
  flint::Integer value;
  for (long i = 0; i < size; i += i < sample_size ? 1 : 1 + size / sample_size) {
    if (!lift_entry(value, denominator, residues[i], modulus)) return std::nullopt;
  }
  std::vector<Polynomial> coefficients(width);
  for (Rational before; before != denominator;) {
    before = denominator;
    for (long k = 0; k < width; ++k) {
      Budget::checkpoint();
      fmpq_poly_struct* p = coefficients[k].raw();
      fmpq_poly_fit_length(p, length);
      _fmpq_poly_set_length(p, length);
      for (long power = 0; power < length; ++power) {
        if (!lift_entry(p->coeffs + power, denominator, residues[position(k, power)], modulus)) return std::nullopt;
      }
      _fmpq_poly_normalise(p);
    }
  }
  return OreOperator(generator_, {std::move_iterator(coefficients.begin()), std::move_iterator(coefficients.end())});
}

}  // namespace holomel
