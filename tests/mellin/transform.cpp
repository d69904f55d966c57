#include "holomel/holomel.hpp"
#include "tests/catch.hpp"
#include "tests/inputs.hpp"

using namespace holomel;
using testing::Inputs;
using testing::same_value;

namespace {

const std::string running_example = "GL([sqrt(1-t)/(1+t)],x)";

Formula by(Method method, const std::string& f, bool steps = false) {
  Options options;
  options.method = method;
  options.steps = steps;
  return mellin(f, options);
}

bool has_step(const Formula& formula, const std::string& text) {
  return std::ranges::any_of(formula.steps, [&](const auto& step) { return step.second.starts_with(text); });
}

void check_against_quadrature(const std::string& f) {
  INFO(f);
  const Formula transform = mellin(f);
  INFO(transform.result);
  CHECK(same_value("M(" + f + ",n)", transform.result, "n", std::to_string(transform.valid_from + 1)));
}

}  // namespace

TEST_CASE("The closed forms of section 6 of the paper") {
  const auto is = [](const std::string& f, const std::string& printed) {
    return simplify(mellin(f).result + " - (" + printed + ")").result == "0";
  };
  CHECK(is(running_example,
           "(-1)^n*(4*prod(-2*p/(2*p-1),p,1,n)/((2*n+1)*(2*n+3)) + (GL([sqrt(1-t)/(1+t)],1)-2)/(n+1))"
           " - 4*(-1)^n*sum(prod(-2*p/(2*p-1),p,1,i)/(2*i+1),i,1,n)/(n+1) + GL([sqrt(1-t)/(1+t)],1)/(n+1)"));
  CHECK(is("1/sqrt(x+2)",
           "(-8)^n/((n+1/2)*binomial(2*n,n))*(sqrt(3) - sqrt(2) + sqrt(3)*sum(binomial(2*i,i)/(-8)^i,i,1,n))"));
  CHECK(is("1/sqrt(x*(x+2))",
           "(-1/2)^n*binomial(2*n,n)*(2*asinh(1/sqrt(2)) + sqrt(3)*sum((-2)^i/(i*binomial(2*i,i)),i,1,n))"));
  CHECK(same_value(
      mellin("Hs([1/sqrt(t*(1-t)*(1+t))],x)/sqrt(x+1)").result,
      "(-4)^n/((2*n+1)*binomial(2*n,n))*(2*pi - gamma(1/4)^2/sqrt(2*pi) + 2*pi*sum(binomial(2*i,i)^2*(-1/16)^i,i,1,n))",
      "n", "3"));
}

TEST_CASE("The steps of the three methods are those of the paper") {
  const std::string equation = "2*(x-1)*(x+1)*f''(x) + (x-3)*f'(x) = 0";
  CHECK(has_step(by(Method::series, running_example, true), equation));
  CHECK(has_step(by(Method::recurrence, running_example, true), "(n+3)*(2*n+7)*F(n+2) + "));
  CHECK(has_step(by(Method::generating_function, running_example, true), "2*y^2*(y-1)^2*(y+1)*g''''(y) + y*(y-1)*"));
}

TEST_CASE("The four methods print the same text on random words") {
  Inputs inputs(9);
  for (int round = 0; round < 16; ++round) {
    const std::string f = round % 2 == 0 ? inputs.polylogarithm(1 + round % 3) : inputs.root_word(1 + round / 2 % 2);
    INFO(f);
    const Formula expected = by(Method::rules, f);
    for (const Method method : {Method::series, Method::recurrence, Method::generating_function}) {
      const Formula found = by(method, f);
      CHECK(found.result == expected.result);
      CHECK(found.valid_from == expected.valid_from);
    }
  }
}

TEST_CASE("Terms whose constants reduce to zero do not make the methods differ") {
  const std::string f = "(zeta(2)-Hs([1,0],x))/(x+2) + Hs([0,w1,1],x)/(x-1/4)";
  CHECK(by(Method::recurrence, f).result == by(Method::rules, f).result);
}

TEST_CASE("The number of threads does not change a large transform") {
  Inputs inputs(17);
  std::string f = "0";
  for (int round = 0; round < 150; ++round) f += " + " + inputs.polylogarithm(4);
  Options options;
  options.jobs = 3;
  const std::string transform = mellin(f, options).result;
  CHECK(transform == mellin(f).result);
  CHECK(simplify(terms(transform, 2, 2).at(2) + " - M(" + f + ",2)").result == "0");
}

TEST_CASE("Transforms agree with quadrature") {
  Inputs inputs(10);
  for (int round = 0; round < 10; ++round)
    check_against_quadrature(round % 2 == 0 ? inputs.polylogarithm(3) : inputs.root_word(2));
  for (const char* f :
       {"x^(1/3)*(1-x)^(-1/4)", "log(x)^2/(1-x)^2", "(zeta(2)-Li(2,x))/(1-x)", "plus(log(1-x)/(1-x))*(1+x^2)",
        "plus((1-x)^(-3/2))", "Hs([w8,1],x)/sqrt(x-1/4)", "log(x)/(x-1/2)^2", "log(x-1/3)*sqrt(1-x)", "sqrt(1-x)/(x-I)",
        "atan(x)*log(x)", "asin(x)", "exp(-x)*log(x)", "1/(x^3-x-1)", "log(x)/(x^5-x-1)", "sin(x)*delta(1-x)"}) {
    check_against_quadrature(f);
  }
}

TEST_CASE("A pole at 0 moves valid_from, and earlier moments are listed") {
  const Formula transform = mellin("log(1-x)/x^3");
  CHECK(transform.valid_from == 3);
  CHECK(transform.initial == std::map<long, std::string>{{2, "-zeta(2)"}});
}

TEST_CASE("The recurrence of the moments gives the terms of the closed form") {
  Inputs inputs(11);
  for (int round = 0; round < 10; ++round) {
    const std::string f = (round % 2 == 0 ? inputs.polylogarithm(2) : inputs.root_word(1)) + " + CF*plus(1/(1-x))";
    INFO(f);
    const std::string term = terms(rec(f).text(), 9, 9).at(9);
    CHECK(simplify(term + " - (" + terms(mellin(f).result, 9, 9).at(9) + ")").result == "0");
  }
}

TEST_CASE("Refusals have the right kind") {
  CHECK_THROWS_AS(mellin("1/(1-x)"), BadInput);
  CHECK_THROWS_AS(mellin("plus(1/(1-x)^2)"), BadInput);
  CHECK_THROWS_AS(mellin("log(1-x)*delta(1-x)"), BadInput);
  CHECK_THROWS_AS(mellin("1/sqrt((1+x)*(2+x))"), NoNestedSums);
  CHECK_THROWS_AS(by(Method::series, "1/(x+1/4)"), Unsupported);
  CHECK_THROWS_AS(by(Method::rules, "1/sqrt(1-x^2)"), Unsupported);
}
