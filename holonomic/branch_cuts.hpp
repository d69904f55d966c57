// Where an algebraic function meets the negative real axis, the cut of roots and logarithms.
//
// Where f becomes real, it meets its complex conjugate, which is a root of the same polynomial over Q(x). So this
// happens only at zeros of the discriminant, and between them one point tells for all.
#pragma once

#include "holonomic/dfinite.hpp"

namespace holomel {

/// One point of each stretch of (0, 1) on which f is finite, not zero, and either real throughout or nowhere.
std::vector<Rational> sample_points(const DFinite& f);

/// Whether f passes through the negative real axis between 0 and 1.
bool crosses_cut(const DFinite& f);

/// Whether f has a pole between 0 and 1, or with `or_zero` a zero; or if its two sides may differ.
bool is_singular_inside(const DFinite& f, bool or_zero);

/// Whether the values of f lie on a straight line through the point.
bool is_on_line(const DFinite& f, const Number& point);

/// A check for adjoin(). It throws Unsupported, naming `user`, if f has a pole between 0 and 1. With `cut`, also if it
/// has a zero there, or crosses the negative real axis.
std::function<void(long)> regularity_check(const DFinite& f, bool cut, const std::string& user);

}  // namespace holomel
