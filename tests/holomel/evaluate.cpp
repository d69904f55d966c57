#include "holomel/evaluate.hpp"

#include <random>

#include "holomel/verify.hpp"
#include "tests/catch.hpp"

using namespace holomel;

namespace {

std::string value(const std::string& text, long digits = 20) { return evaluate(text, {}, digits).text; }

/// By two routes that share little.
void same(const std::string& left, const std::string& right) {
  INFO(left);
  CHECK(value(left) == value(right));
}

}  // namespace

TEST_CASE("values are rounded, and exact ones are short") {
  CHECK(value("pi", 10) == "3.141592654");
  CHECK(value("1/8 + S([1], 2)") == "1.625");
  CHECK(value("sqrt(2) - sqrt(-3)", 4) == "1.414 - 1.732*I");
  CHECK(value("exp(-1000)", 4) == "5.076e-435");
  CHECK(value("exp(pi*sqrt(163)) - 640320^3 - 744", 5) == "-7.4993e-13");
  CHECK(value("log(exp(I*pi))", 3) == "3.14*I");
  CHECK(value("floor(sqrt(2)^2)") == "2");
}

TEST_CASE("a value that cannot be told from zero comes with its bound") {
  CHECK_FALSE(evaluate("sqrt(2)^2 - 2").bound);
  const Value zero = evaluate("gamma(1/7)*gamma(6/7)*sin(pi/7) - pi");
  CHECK(zero.text == "0");
  CHECK(zero.bound.value_or("").starts_with("1e-"));
}

TEST_CASE("iterated integrals at transcendental points in every direction") {
  for (const std::string point : {"pi/4", "pi", "-pi", "pi + I", "-pi + I", "-pi - I", "I*pi", "1/pi - I"}) {
    same("H([0, 1], " + point + ")", "Li(2, " + point + ")");
    same("H([0], " + point + ")", "log(" + point + ")");
    same("Hs([1], " + point + ")", "log(1 - (" + point + "))");
  }
  same("Hs([w8, 1], 3 + I + 1/pi^99)", "Hs([w8, 1], 3 + I)");
  same("H([w14, 0], -2 - I + 1/pi^99)", "H([w14, 0], -2 - I)");
  same("int(exp(-t^2), t, 0, pi)", "sqrt(pi)/2*erf(pi)");
  same("int(cos(t)/(2 + sin(t)), t, 1/pi, 1)", "log((2 + sin(1))/(2 + sin(1/pi)))");
}

TEST_CASE("moments at any index") {
  same("M(log(1 - x), 3 + 4*I)", "-(polygamma(0, 5 + 4*I) + EulerGamma)/(4 + 4*I)");
  same("M(1/sqrt(x*(1 - x)), 10^9)", "pi*binomial(2*10^9, 10^9)/4^(10^9)");
  same("M(log(1 - x)/x^3, 2)", "-zeta(2)");
  CHECK_THROWS_AS(value("M(log(1 - x)/x^3, 1)"), BadInput);
}

TEST_CASE("nested sums at huge and at complex n") {
  same("S([1], 10^30)", "polygamma(0, 10^30 + 1) + EulerGamma");
  same("S([2], 1/2 + I)", "zeta(2) - polygamma(1, 3/2 + I)");
  same("S([-2, 1], 20001)", "S([-2, 1], 19999) + S([1], 20000)/20000^2 - S([1], 20001)/20001^2");
  same("sum(binomial(2*k, k)/4^k, k, 0, 10^9)", "(2*10^9 + 1)*binomial(2*10^9, 10^9)/4^(10^9)");
  CHECK_THROWS_AS(value("S([-1], 1/2)"), BadInput);
}

TEST_CASE("series") {
  same("sum(pi^k/factorial(k), k, 0, inf)", "exp(pi)");
  same("sum(floor(k/2)/2^k, k, 0, inf)", "2/3");
  same("sum(binomial(2*k, k)^3/64^k, k, 0, inf)", "pi/gamma(3/4)^4");
  same("hyper([1/2, 1/2, 1/2], [1, 1], 1)", "pi/gamma(3/4)^4");
  for (const char* divergent : {"sum(1/k, k, 1, inf)", "sum((-1)^k, k, 0, inf)", "hyper([1, 1, 1], [], 1/2)"}) {
    CHECK_THROWS_AS(value(divergent), BadInput);
  }
}

TEST_CASE("series that are no nested sums") {
  same("sum(sin(k)/2^k, k, 1, inf)", "2*sin(1)/(5 - 4*cos(1))");
  same("sum((-1/3)^k/sqrt(k), k, 1, inf)", "Li(1/2, -1/3)");
  same("sum(exp(-pi*k^2), k, 1, inf)", "(pi^(1/4)/gamma(3/4) - 1)/2");
  for (const std::string term : {"1/(2^k + k)", "log(k)*S([1], k)/factorial(k)"}) {
    same("sum(" + term + ", k, 1, inf)", "sum(" + term + ", k, 1, 200)");
  }
  CHECK_THROWS_AS(value("sum(1/sqrt(k), k, 1, inf)"), Unsupported);
}

TEST_CASE("hyper beyond the unit disc") {
  for (const std::string z : {"(-4)", "(9/10)", "I", "(3 + I)", "(-20 - 7*I)"}) {
    same("hyper([1, 1, 1, 1], [2, 2, 2], " + z + ")", "Li(3, " + z + ")/" + z);
  }
  same("hyper([1/3, pi, 5], [2/7, 5], 3)", "hyper([1/3, pi], [2/7], 3)");
}

TEST_CASE("tables") {
  const std::vector<Row> rows = tabulate("CF*S([1], n)", grid({"n=1..2,4", "CF=0..1/2:1/2"}), 4);
  REQUIRE(rows.size() == 6);
  CHECK(rows[5].at == Assignment{{"n", "4"}, {"CF", "1/2"}});
  CHECK(rows[5].value.text == "1.042");
  CHECK(evaluate("F(n); F(n+1) = a*F(n); F(0) = 1", {{"n", "10"}, {"a", "2"}}).text == "1024");
  CHECK_THROWS_AS(grid({"5"}), BadInput);
  CHECK_THROWS_AS(grid({"n=5..1"}), BadInput);
  CHECK_THROWS_AS(evaluate("n + x", {{"n", "1"}}), BadInput);
  CHECK_THROWS_AS(evaluate("x", {{"x", "y"}}), BadInput);
  CHECK_THROWS_AS(evaluate("log(0)"), BadInput);
  CHECK_THROWS_AS(evaluate("10^10^10^10"), LimitExceeded);
}

TEST_CASE("random words: the balls agree with the verifier, and 30 digits with 300") {
  const std::vector<std::string> labels{"0", "1", "-1", "1/2", "-1/4", "2"};
  const std::vector<std::string> points{"1/3", "9/10", "1/7"};
  std::mt19937 random(1);
  for (int trial = 0; trial < 12; ++trial) {
    std::string word;
    for (int i = 0; i < 2 + trial % 3; ++i) {
      word += (i == 0 ? "" : ",") +
              (random() % 3 == 0 ? labels[random() % labels.size()] : "w" + std::to_string(random() % 32 + 1));
    }
    const std::string text = (trial % 2 == 0 ? "Hs([" : "H([") + word + "], " + points[random() % points.size()] + ")";
    INFO(text);
    Answer answer;
    answer.values = {{{}, evaluate(text, {}, 30)}};
    const Verification found = verify("eval", text, answer);
    INFO(found.text());
    CHECK(found.outcome == Verification::Outcome::agrees);
    CHECK(found.digits >= 25);
    CHECK(value(value(text, 300), 30) == answer.values[0].value.text);
  }
}

TEST_CASE("series to many digits agree with their known sums") {
  constexpr long digits = 7000;
  CHECK(evaluate("sum((-1)^(k+1)/(k^3*binomial(2*k,k)),k,1,inf)", {}, digits).text ==
        evaluate("2/5*zeta(3)", {}, digits).text);
  CHECK(evaluate("sum(S([1],k)/((k+1)*2^k),k,0,inf)", {}, digits).text == evaluate("log(2)^2", {}, digits).text);
}
