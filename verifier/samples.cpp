// Arithmetic on samples, and branches that are continued along a path.
#include "verifier/samples.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "holomel/errors.hpp"

namespace holomel::verifier {
namespace {

constexpr Size half_turn = std::numbers::pi_v<Size>;

template <class Operation>
Balls combine(const Balls& a, const Balls& b, Operation operation) {
  Balls result;
  result.reserve(std::max(a.size(), b.size()));
  for (size_t j = 0; j < std::max(a.size(), b.size()); ++j) result.push_back(operation(at(a, j), at(b, j)));
  return result;
}

Size principal_angle(const Ball& z) {
  return z.is_real() ? (z.real().sign() < 0 ? half_turn : 0) : std::arg(z.approximate());
}

/// For each point, the whole turns by which the continued argument of z exceeds the principal one.
std::vector<long> turns_of(const Balls& z, const Path* path) {
  std::vector<long> turns(z.size());
  if (z.size() == 1) return turns;
  std::vector<size_t> known;
  std::vector<Size> angles(z.size());
  size_t anchor = z.size();
  for (size_t j = 0; j < z.size(); ++j) {
    if (!(z[j].error() < z[j].size() / 4)) continue;
    angles[j] = principal_angle(z[j]);
    if (!known.empty()) {
      turns[j] = turns[known.back()] + std::lround((angles[known.back()] - angles[j]) / (2.001L * half_turn));
    }
    known.push_back(j);
    if (path->on_segment(j) && (anchor == z.size() || std::abs(angles[j]) < std::abs(angles[anchor]))) anchor = j;
  }
  const long offset = anchor == z.size() ? 0 : turns[anchor];
  for (const size_t j : known) {
    turns[j] -= offset;
    if (path->on_segment(j) && std::abs(angles[j] + 2 * half_turn * turns[j]) > 1.001L * half_turn) {
      throw Unsupported("a root or a logarithm leaves its principal branch inside the range of integration");
    }
  }
  return turns;
}

}  // namespace

Balls operator+(const Balls& a, const Balls& b) { return combine(a, b, std::plus()); }
Balls operator-(const Balls& a, const Balls& b) { return combine(a, b, std::minus()); }
Balls operator*(const Balls& a, const Balls& b) { return combine(a, b, std::multiplies()); }
Balls operator/(const Balls& a, const Balls& b) { return combine(a, b, std::divides()); }

Balls continued_log(const Balls& z, const Path* path) {
  const std::vector<long> turns = turns_of(z, path);
  Balls result = each(z, [](const Ball& value) { return log(value); });
  for (size_t j = 0; j < z.size(); ++j) {
    if (turns[j] != 0) result[j] += Ball::pi() * Ball::i() * (2 * turns[j]);
  }
  return result;
}

Balls continued_power(const Balls& base, const Balls& exponent, const Path* path) {
  const auto halves = exponent.size() == 1 ? (exponent[0] * 2).integer() : std::nullopt;
  if (halves && *halves % 2 == 0) return each(base, [&](const Ball& value) { return power(value, *halves / 2); });
  const std::vector<long> turns = turns_of(base, path);
  Balls result = combine(base, exponent, [](const Ball& b, const Ball& e) { return power(b, e); });
  for (size_t j = 0; j < base.size(); ++j) {
    if (turns[j] == 0 || (halves && turns[j] % 2 == 0)) continue;
    result[j] *= halves ? -1 : exp(Ball::pi() * Ball::i() * (2 * turns[j]) * at(exponent, j));
  }
  return result;
}

}  // namespace holomel::verifier
