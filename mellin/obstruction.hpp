// Which hypergeometric types have a counterpart among iterated integrals, and proofs for those that have none.
#pragma once

#include "recurrence/interlacing.hpp"

namespace holomel {

/// A proof that a function is no combination of iterated integrals, with the equation that it satisfies.
class NotIterated : public NoClosedForm {
 public:
  NotIterated(const std::string& cause, OreOperator equation)
      : NoClosedForm(cause), equation_(std::make_shared<const OreOperator>(std::move(equation))) {}
  const OreOperator& equation() const { return *equation_; }

 private:
  std::shared_ptr<const OreOperator> equation_;
};

/// Whether the quotient of h has degree at most one, so that its differential equation has order one.
bool has_rank_one(const Hypergeometric& h);

/// True is a proof that the hypergeometric equation of h has no Liouvillian solution. It is irreducible, since no
/// upper and lower parameters differ by an integer. With rational parameters it is then Liouvillian only if it is
/// induced by x -> x^d, or if its parameters interlace (Beukers and Heckman 1989; Katz 1990).
bool is_not_liouvillian(const Hypergeometric& h);

/// Whether a type that is not Liouvillian occurs in a, with a factor that is certainly not zero.
bool has_obstruction(const Sequence& a);

}  // namespace holomel
