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

std::vector<Constant> values(const Sequence& a, long first, long last) {
  struct Product {
    const RationalFunction* r;
    const Number* kernel;
    const Number* sum;
  };
  PartialSums sums;
  std::map<Monomial, std::vector<Product>> products;
  for (const auto& [term, r] : a)
    products[term.constant].push_back({&r, &sums.kernel(term.kernel), &sums.sum(term.word)});
  std::vector<Constant> result;
  for (long n = first; n <= last; ++n) {
    sums.advance_to(n);
    Constant& value = result.emplace_back();
    for (const auto& [monomial, list] : products) {
      std::vector<Number> parts;
      for (const Product& product : list) parts.push_back((*product.r)(n) * *product.kernel * *product.sum);
      value.add_term(monomial, sum(parts) / sums.denominator());
    }
  }
  return result;
}

std::vector<Constant> values(const Interlacing& a, long first, long last) {
  const long period = a.period();
  std::vector<Constant> result(std::max(0L, last - first + 1));
  for (long n = first; n <= last && n < first + period; ++n) {
    std::vector<Constant> part = values(a.section(n % period), n / period, n / period + (last - n) / period);
    for (long j = 0; j < std::ssize(part); ++j) result[n - first + j * period] = std::move(part[j]);
  }
  return result;
}

}  // namespace holomel
