#include "holomel/verify.hpp"

#include "tests/catch.hpp"

using namespace holomel;
using Outcome = Verification::Outcome;

namespace {

Answer formula(const std::string& result) {
  Answer answer;
  answer.result = result;
  return answer;
}

Answer equation(const std::vector<std::string>& coefficients, const std::string& rhs = "0") {
  Answer answer;
  answer.coefficients = coefficients;
  answer.rhs = rhs;
  return answer;
}

Answer basis(const std::string& solution) {
  Answer answer;
  answer.basis = {solution};
  return answer;
}

void tells_apart(const std::string& command, const std::string& input, const Answer& right, const Answer& wrong) {
  const Verification found = verify(command, input, right);
  INFO(command + ": " + found.text());
  CHECK(found.outcome == Outcome::agrees);
  CHECK(found.digits >= 20);
  CHECK(verify(command, input, wrong).outcome == Outcome::differs);
}

}  // namespace

TEST_CASE("the verifier accepts a right answer of each command, and rejects a wrong one") {
  tells_apart("mellin", "CF*log(1-x)", formula("-CF*S([1],n+1)/(n+1)"), formula("-CF*S([1],n)/(n+1)"));
  tells_apart("rec", "1/(1+x)", equation({"1", "1"}, "1/(n+1)"), equation({"1", "1"}, "1/(n+2)"));
  tells_apart("ode", "log(1-x)", equation({"0", "1", "x-1"}), equation({"0", "2", "x-1"}));
  tells_apart("solve", "F(n+1) = 2*F(n); F(0) = 3", formula("3*2^n"), formula("3"));
  tells_apart("solve", "F(n+1) = 2*F(n) + 1", basis("2^n"), basis("2^n - 1"));
  tells_apart("simplify", "H([0],x)*H([0],x)", formula("2*H([0,0],x)"), formula("H([0,0],x)"));
  tells_apart("guess", "1, 2, 4, 8, 16", equation({"-2", "1"}), equation({"-2*n", "1"}));
  tells_apart("convolve", "1; 1", formula("-log(x)"), formula("log(x)"));
  tells_apart("genfun", "1/n", formula("-log(1-x)"), formula("log(1+x)"));
  CHECK(verify("op", "Dx*x", equation({"1", "x"})).outcome == Outcome::impossible);
}
