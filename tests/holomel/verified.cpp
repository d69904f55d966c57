// The rarer routes through the engine, each against the verifier.
#include "holomel/verify.hpp"
#include "tests/catch.hpp"

using namespace holomel;

namespace {

void check_verified(const std::string& command, const std::string& input, const Formula& formula) {
  INFO(command << " " << input << " gives " << formula.result);
  Answer answer;
  answer.result = formula.result;
  answer.valid_from = formula.valid_from;
  answer.terms = formula.initial;
  const Verification found = verify(command, input, answer);
  INFO(found.text());
  CHECK(found.outcome == Verification::Outcome::agrees);
}

}  // namespace

TEST_CASE("convolutions with roots, poles inside, and no transform in nested sums") {
  for (const char* input : {"1/sqrt(1-x); sqrt(x)/(1+x)", "1/sqrt(1-x); log(x)/sqrt(x*(1-x))", "x; 1/(x-1/2)",
                            "log(x); sqrt(x*(1+x)*(2+x))", "1/sqrt(1-x); 1/sqrt(x*(4-x))"}) {
    check_verified("convolve", input, convolve(input));
  }
  CHECK_THROWS_AS(convolve("1/(x-1/2); 1/(x-1/3)"), Unsupported);
}

TEST_CASE("distributions and nested roots beside special functions") {
  for (const char* input : {"BesselJ(0,x)*plus(1/(1-x)) - delta(1-x)*BesselI(1,x)", "log(1+sqrt(1+sqrt(x)))",
                            "int(BesselJ(0,t),t,x^2,x)", "GL([1/(1+t),BesselI(0,t)],x)", "exp(sqrt(x))/(1+sqrt(x))"}) {
    INFO(input);
    const RecurrenceRelation found = rec(input);
    Answer answer;
    answer.coefficients = found.coefficients;
    answer.rhs = found.rhs;
    answer.valid_from = found.valid_from;
    answer.terms = found.initial;
    CHECK(verify("rec", input, answer).outcome == Verification::Outcome::agrees);
  }
}
