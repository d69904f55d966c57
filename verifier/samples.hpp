// Arithmetic on the values of a function at the points of a path. A single value stands for a constant.
#pragma once

#include "verifier/path.hpp"

namespace holomel::verifier {

inline const Ball& at(const Balls& samples, size_t point) { return samples[samples.size() == 1 ? 0 : point]; }

template <class Function>
Balls each(Balls samples, Function function) {
  for (Ball& value : samples) value = function(value);
  return samples;
}

Balls operator+(const Balls& a, const Balls& b);
Balls operator-(const Balls& a, const Balls& b);
Balls operator*(const Balls& a, const Balls& b);
Balls operator/(const Balls& a, const Balls& b);

// These follow their branch along the path. It is principal where the argument is positive, and everywhere if the
// argument stays negative. They throw Unsupported if no one branch is principal on the whole segment.
// `path` may be null for a constant.
Balls continued_log(const Balls& z, const Path* path);
Balls continued_power(const Balls& base, const Balls& exponent, const Path* path);

}  // namespace holomel::verifier
