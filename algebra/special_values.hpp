// Elementary and classical functions at constants, each in its normal form.
#pragma once

#include "algebra/constant.hpp"

namespace holomel {

/// The principal logarithm. Throws BadInput at zero.
Constant logarithm(const Constant& value);

Constant exponential(const Constant& value);

/// Throws BadInput at a pole.
Constant gamma(const Constant& value);

/// For an integer k >= 2; the even values are powers of pi.
Constant zeta(long k);

/// Li(k, z) for k >= 1.
Constant polylogarithm(long k, const Number& z);

}  // namespace holomel
