#include "recurrence/values.hpp"

namespace holomel {
namespace {

/// The kernels, letters and nested sums of a sequence at one n, which advances from 0. The sums are kept times a common
/// denominator, since adding large fractions would spend nearly all the time on gcds.
class PartialSums {
 public:
  const Number& kernel(const Hypergeometric& h) { return kernels_.try_emplace(h, 1).first->second; }

  const Rational& denominator() const { return denominator_; }

  const Number& sum(const SumWord& word) {
    if (const auto known = sums_.find(word); known != sums_.end()) return known->second;
    if (word.empty()) return sums_[word] = 1;
    const Number& inner = sum(without_first(word));
    kernel(word[0]->kernel);
    steps_.push_back({&sums_[word], &letters_[word[0]], &inner});
    return *steps_.back().sum;
  }

  void advance_to(long n) {
    if (n - n_ > 1 && steps_.empty() && jump_to(n)) return;
    check_terms(static_cast<double>(n - n_));
    while (n_ < n) {
      Budget::checkpoint();
      ++n_;
      for (auto& [h, value] : kernels_) value *= h->quotient(n_);
      for (auto& [letter, value] : letters_) value = letter->r(n_) * kernels_.at(letter->kernel);
      for (const Step& step : steps_) {
        *step.sum += *step.letter * *step.inner;
        if (step.sum->is_rational() && !step.sum->is_integer()) extend_denominator(step.sum->rational().denominator());
      }
    }
  }

 private:
  struct Step {
    Number* sum;
    const Number* letter;
    const Number* inner;
  };

  void extend_denominator(const Rational& factor) {
    denominator_ *= factor;
    for (auto& [word, value] : sums_) value *= factor;
  }

  bool jump_to(long n) {
    if (!std::ranges::all_of(kernels_, [](const auto& entry) { return entry.first.is_geometric(); })) return false;
    for (auto& [h, value] : kernels_) value = h.base().pow(n);
    n_ = n;
    return true;
  }

  long n_ = 0;
  Rational denominator_ = 1;
  std::map<Hypergeometric, Number> kernels_;
  std::map<Summand, Number> letters_;
  std::map<SumWord, Number> sums_;
  std::vector<Step> steps_;  ///< inner sums first
};

}  // namespace

class Tabulator::Section {
 public:
  explicit Section(const Sequence& a) {
    for (const auto& [term, r] : a)
      products_[term.constant].push_back({&r, &sums_.kernel(term.kernel), &sums_.sum(term.word)});
  }

  Constant at(long n) {
    sums_.advance_to(n);
    Constant value;
    for (const auto& [monomial, list] : products_) {
      std::vector<Number> parts;
      for (const Product& product : list) parts.push_back((*product.r)(n) * *product.kernel * *product.sum);
      value.add_term(monomial, sum(parts) / sums_.denominator());
    }
    return value;
  }

 private:
  struct Product {
    const RationalFunction* r;
    const Number* kernel;
    const Number* sum;
  };

  PartialSums sums_;
  std::map<Monomial, std::vector<Product>> products_;
};

Tabulator::Tabulator(const Interlacing& a) {
  sections_.reserve(a.period());  // they point into themselves
  for (const Sequence& section : a.sections()) sections_.emplace_back(section);
}

Tabulator::~Tabulator() = default;

Constant Tabulator::operator()(long n) {
  const long period = std::ssize(sections_);
  return sections_[n % period].at(n / period);
}

std::vector<Constant> values(const Interlacing& a, long first, long last) {
  std::vector<Constant> result;
  if (last < first) return result;
  Tabulator term(a);
  for (long n = first; n <= last; ++n) result.push_back(term(n));
  return result;
}

}  // namespace holomel
