// The exact terms of a sequence in normal form, from partial sums that all its words share.
#pragma once

#include "recurrence/interlacing.hpp"

namespace holomel {

/// Gives the terms at rising n >= 0. Throws BadInput at a pole.
class Tabulator {
 public:
  /// The sequence must outlive it.
  explicit Tabulator(const Interlacing& a);
  ~Tabulator();

  Constant operator()(long n);

 private:
  class Section;
  std::vector<Section> sections_;
};

/// The terms from `first` >= 0 to `last`.
std::vector<Constant> values(const Interlacing& a, long first, long last);

inline Constant value(const Interlacing& a, long n) { return values(a, n, n)[0]; }

}  // namespace holomel
