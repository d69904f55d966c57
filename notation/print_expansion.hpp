// Series and expansions as text.
#pragma once

#include "mellin/asymptotics.hpp"
#include "mellin/series.hpp"
#include "notation/layout.hpp"

namespace holomel {

/// The sum of c * base^(sign * power) * log^logs.
Sum layout(const Expansion& expansion, const std::string& base, long sign, const std::string& log);

/// Stirling's formula turns the n!^s of a scale into (n/E)^(s n) and a series, which is cut at n^(-order).
Sum layout(const Asymptotics& expansion, const Rational& order);

/// The series in x, or its Mellin transform term by term.
Sum layout(const Series& series, bool transformed);

}  // namespace holomel
