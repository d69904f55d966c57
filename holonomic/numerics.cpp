#include "holonomic/numerics.hpp"

#include "algebra/ball_bounds.hpp"
#include "holonomic/disc.hpp"
#include "holonomic/period.hpp"

namespace holomel {
namespace {

constexpr double most_remembered_bytes = 64e6;

/// What decides the choice of discs.
struct Alphabet {
  Singularities singularities;
  std::map<std::string, Polynomial> exponents;

  void add(const Word& word) {
    Polynomial q;
    for (auto letter = word.rbegin(); letter != word.rend(); ++letter) {
      const auto factored = Factored::of(*letter);
      singularities.insert(factored->singularities.begin(), factored->singularities.end());
      if ((*letter)->kernel->exponent.is_zero()) continue;
      q += (*letter)->kernel->exponent;
      for (const Polynomial& p : {q, (*letter)->kernel->exponent}) exponents.emplace(p.key(), p);
    }
  }

  std::string key() const {
    std::string text;
    for (const auto& entry : singularities) text += entry.first + " ";
    for (const auto& entry : exponents) text += "e" + entry.first;
    return text;
  }

  Segment segment(const Scalar& end, int side) const {
    std::vector<Polynomial> polynomials;
    for (const auto& entry : exponents) polynomials.push_back(entry.second);
    return {end, side, singularities, std::move(polynomials)};
  }
};

/// The words over one alphabet along one segment.
class Continuation {
 public:
  Continuation(const Alphabet& alphabet, const Scalar& end, int side) : segment_(alphabet.segment(end, side)) {
    for (Stretch& stretch : segment_.stretches()) discs_.emplace_back(segment_, std::move(stretch));
    expansions_.resize(discs_.size());
  }
  Continuation(const Continuation&) = delete;
  Continuation& operator=(const Continuation&) = delete;

  double bytes() const { return bytes_; }

  Ball operator()(const Word& word) {
    if (word.empty()) return 1;
    if (discs_.empty()) return indeterminate(segment_.precision());
    if (const auto known = values_.find(word); known != values_.end()) return known->second;
    std::vector<Form> forms;
    std::vector<Word> suffixes;
    for (auto letter = word.end(); letter != word.begin();) {
      forms.push_back(segment_.form(*Factored::of(*--letter)));
      suffixes.emplace_back(letter, word.end());
    }
    std::vector<Ball> values(word.size());
    for (std::size_t disc = 0; disc < discs_.size(); ++disc) advance(disc, suffixes, forms, values);
    for (std::size_t k = 0; k < word.size(); ++k) values_.emplace(suffixes[k], values[k]);
    return values.back();
  }

 private:
  /// Carries the values of the suffixes, the innermost first, from the entry of a disc to its exit.
  void advance(std::size_t index, const std::vector<Word>& suffixes, const std::vector<Form>& forms,
               std::vector<Ball>& values) {
    // At high precision, fresh memory costs about as much as the arithmetic that it might save.
    constexpr long most_shared_precision = 2048;
    const Disc& disc = discs_[index];
    auto& known = expansions_[index];
    std::size_t k = 0;
    for (; k < suffixes.size() && known.contains(suffixes[k]); ++k) values[k] = known.at(suffixes[k]).exit_value;
    if (k == suffixes.size()) return;
    LocalIntegral current = k == 0 ? disc.one() : known.at(suffixes[k - 1]);
    for (; k < suffixes.size(); ++k) {
      current = disc.integrate(forms[k], std::move(current), values[k]);
      values[k] = current.exit_value;
      if (segment_.precision() > most_shared_precision || bytes_ > most_remembered_bytes) continue;
      bytes_ += disc.bytes(current);
      known.emplace(suffixes[k], current);
    }
  }

  Segment segment_;
  std::vector<Disc> discs_;
  std::vector<std::map<Word, LocalIntegral>> expansions_;
  std::map<Word, Ball> values_;
  double bytes_ = 0;
};

/// The bits that the bounds lose, in coarse steps so that words of similar weight share their expansions.
long with_guard_bits(long precision, std::size_t weight) {
  constexpr long step = 32;
  const long per_letter = precision < 512 ? 4 : 8;
  return (precision + 16 + per_letter * std::max(static_cast<long>(weight), 4L) + step - 1) / step * step;
}

Ball remembered_period(const Word& word, int side, long precision) {
  constexpr std::size_t capacity = 256;
  thread_local std::map<std::tuple<std::string, int, long>, Continuation> known;
  double bytes = 0;
  for (const auto& entry : known) bytes += entry.second.bytes();
  if (bytes > most_remembered_bytes || known.size() > capacity) known.clear();
  Alphabet alphabet;
  alphabet.add(word);
  return known.try_emplace({alphabet.key(), side, precision}, alphabet, Scalar(1, precision), side).first->second(word);
}

Ball kernel_value(const Hyperexponential& kernel, const Scalar& point, int side) {
  const Factored factored(kernel, 0, 1);
  const Segment segment(point, side, factored.singularities, {});
  const Form form = segment.form(factored);
  Ball product = form.scale * form.q(point.ball()).exp();
  for (std::size_t i = 1; i < form.exponents.size(); ++i) product *= segment.factor(i, form.exponents[i], 1);
  return product;
}

}  // namespace

bool has_real_letters(const Word& word) {
  return std::ranges::all_of(word, [](const Letter& letter) { return Factored::of(letter)->is_real; });
}

Ball period_value(const Word& word, int side, long precision) {
  constexpr int attempts = 6;
  const bool real = has_real_letters(word);
  const bool one_sided = !singular_inside(word);
  if (side < 0 && (real || one_sided)) {
    return one_sided ? period_value(word, 1, precision) : period_value(word, 1, precision).conjugate();
  }
  Ball value;
  long working = with_guard_bits(precision, word.size());
  for (int attempt = 0; attempt < attempts; ++attempt) {
    value = remembered_period(word, side, working);
    const double size = value.contains_zero() ? 0 : std::max(log2_size(value), 0.0);
    const double missing = log2_radius(value) - size + static_cast<double>(precision);
    if (missing <= 0) break;
    working = with_guard_bits(working + static_cast<long>(std::min(missing, 2.0 * static_cast<double>(working))), 0);
  }
  return (real && one_sided ? value.real() : value).with_precision(precision);
}

Ball value_on_side(const Constant& constant, int side, long precision) {
  if (side > 0) return constant.ball(precision);
  const auto reflected = [](const Symbol& symbol) -> std::optional<Constant> {
    if (!depends_on_path(*symbol)) return std::nullopt;
    const Period* found = as_period(*symbol);
    if (found == nullptr) return -1;
    return period(found->word, Period::Part::mean) - period(found->word, Period::Part::jump);
  };
  return constant.substitute(reflected).ball(precision);
}

Ball value_at(const Function& f, const Ball& point, int side) {
  if (point.contains_zero()) return indeterminate(point.precision());
  Alphabet alphabet;
  std::size_t weight = 0;
  for (const auto& [term, r] : f) {
    alphabet.add(term.word);
    weight = std::max(weight, term.word.size());
  }
  const long precision = with_guard_bits(point.precision(), weight);
  const Scalar end(point.with_precision(precision));
  Continuation words(alphabet, end, side);
  std::map<Hyperexponential, Ball> kernels;
  std::map<Monomial, Ball> constants;
  Ball total;
  for (const auto& [term, r] : f) {
    if (!kernels.contains(term.kernel)) kernels.emplace(term.kernel, kernel_value(term.kernel, end, side));
    if (!constants.contains(term.constant)) {
      constants.emplace(term.constant, value_on_side(Constant(term.constant, 1), side, point.precision()));
    }
    const bool real = point.is_real() && point.real_sign() > 0 && (1 - point).real_sign() > 0 &&
                      has_real_letters(term.word) && !singular_inside(term.word);
    const Ball word = words(term.word);
    total += constants.at(term.constant) * r(end.ball()) * kernels.at(term.kernel) * (real ? word.real() : word);
  }
  return total.with_precision(point.precision());
}

}  // namespace holomel
