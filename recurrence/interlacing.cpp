#include "recurrence/interlacing.hpp"

#include <numeric>

namespace holomel {
namespace {

long common_period(const std::vector<Interlacing>& sequences) {
  long period = 1;
  for (const Interlacing& a : sequences) {
    period = std::lcm(period, a.period());
    check_degree(period);
  }
  return period;
}

}  // namespace

Interlacing::Interlacing(Sequence sequence) { sections_.push_back(std::move(sequence)); }

Interlacing::Interlacing(const Interlacing& other) = default;
Interlacing::Interlacing(Interlacing&& other) noexcept = default;
Interlacing& Interlacing::operator=(const Interlacing& other) = default;
Interlacing& Interlacing::operator=(Interlacing&& other) noexcept = default;
Interlacing::~Interlacing() = default;

Interlacing Interlacing::of(const std::vector<Interlacing>& inner) {
  const long period = common_period(inner);
  std::vector<Sequence> sections(inner.size() * period);
  for (std::size_t r = 0; r < inner.size(); ++r) {
    const Interlacing fine = inner[r].refined(period);
    for (long t = 0; t < period; ++t) sections[r + inner.size() * t] = fine.section(t);
  }
  return Interlacing(std::move(sections));
}

bool Interlacing::is_zero() const { return std::ranges::all_of(sections_, &Sequence::is_zero); }

Interlacing Interlacing::refined(long finer) const {
  if (finer == period()) return *this;
  check_degree(finer);
  std::vector<Sequence> result;
  for (long r = 0; r < finer; ++r)
    result.push_back(dilate(shift(sections_[r % period()], r / period()), finer / period()));
  return Interlacing(std::move(result));
}

Interlacing Interlacing::map(const std::function<Sequence(const Sequence&)>& function) const {
  std::vector<Sequence> result;
  for (const Sequence& section : sections_) result.push_back(function(section));
  return Interlacing(std::move(result));
}

Interlacing Interlacing::at(long factor, long offset) const {
  const long common = std::gcd(factor, period());
  std::vector<Sequence> result;
  for (long r = 0; r < period() / common; ++r) {
    const long index = factor * r + offset;
    const long residue = (index % period() + period()) % period();
    result.push_back(dilate(shift(sections_[residue], (index - residue) / period()), factor / common));
  }
  return Interlacing(std::move(result));
}

Interlacing& Interlacing::operator+=(const Interlacing& other) {
  if (other.period() != period()) {
    if (other.is_zero()) return *this;
    const long common = std::lcm(period(), other.period());
    return (*this = refined(common)) += other.refined(common);
  }
  for (long r = 0; r < period(); ++r) sections_[r] += other.sections_[r];
  return *this;
}

Interlacing Interlacing::times(const Constant& constant) const {
  return map([&](const Sequence& section) { return section.times(constant); });
}

Interlacing Interlacing::scaled(const RationalFunction& r) const {
  std::vector<Sequence> result;
  for (long t = 0; t < period(); ++t) {
    result.push_back(sections_[t].scaled(period() == 1 ? r : r.compose(Polynomial({t, period()}))));
  }
  return Interlacing(std::move(result));
}

Interlacing operator*(const Interlacing& a, const Interlacing& b) {
  if (a.period() != b.period()) {
    const long common = std::lcm(a.period(), b.period());
    return a.refined(common) * b.refined(common);
  }
  std::vector<Sequence> sections;
  for (long r = 0; r < a.period(); ++r) sections.push_back(a.section(r) * b.section(r));
  return Interlacing(std::move(sections));
}

Interlacing antidifference(const Interlacing& a) {
  Sequence block;
  for (const Sequence& section : a.sections()) block += section;
  std::vector<Sequence> sections(a.period());
  sections.back() = antidifference(block);
  for (long r = a.period() - 1; r > 0; --r) sections[r - 1] = sections[r] - a.section(r);
  return Interlacing(std::move(sections));
}

Interlacing apply(const OreOperator& recurrence, const Interlacing& a) {
  if (a.period() == 1) return apply(recurrence, a.section(0));
  // Each section of the result is a sum of operators in j, applied to the sections of a.
  const long period = a.period();
  std::vector<Sequence> sections(period);
  for (long r = 0; r < period; ++r) {
    for (long source = 0; source < period; ++source) {
      std::vector<RationalFunction> coefficients;
      for (long k = source - r; k <= recurrence.order(); k += period) {
        coefficients.push_back(k < 0 ? 0 : recurrence[k].compose(Polynomial({r, period})));
      }
      sections[r] += apply(OreOperator(Generator::shift, std::move(coefficients)), a.section(source));
    }
  }
  return Interlacing(std::move(sections));
}

long regular_from(const Interlacing& a) {
  long start = 0;
  for (const Sequence& section : a.sections()) start = regular_from(section, start);
  return start * a.period();
}

OreOperator annihilator(const std::vector<Interlacing>& sequences, bool over_rationals) {
  Coordinates<std::tuple<std::size_t, long, Sequence::Term>> coordinates;
  std::vector<Interlacing> current = sequences;
  const auto next = [&] {
    std::vector<RationalFunction> vector;
    for (std::size_t i = 0; i < current.size(); ++i) {
      const long period = current[i].period();
      for (long t = 0; t < period; ++t) {
        const Polynomial index({Rational(-t, period), Rational(1, period)});
        for (const auto& [term, r] : current[i].section(t)) coordinates.put(vector, {i, t, term}, r.compose(index));
      }
      current[i] = current[i].at(1, 1);
    }
    return vector;
  };
  return minimal_operator(Generator::shift, next, over_rationals);
}

std::vector<std::vector<Number>> linear_relations(const std::vector<Interlacing>& sequences) {
  const long period = common_period(sequences);
  Coordinates<std::pair<long, Sequence::Term>> coordinates;
  std::vector<std::vector<RationalFunction>> vectors;
  for (const Interlacing& a : sequences) {
    const Interlacing fine = a.refined(period);
    vectors.emplace_back();
    for (long t = 0; t < period; ++t) {
      for (const auto& [term, r] : fine.section(t)) coordinates.put(vectors.back(), {t, term}, r);
    }
  }
  return linear_relations(vectors);
}

}  // namespace holomel
