// op and guess through the public interface.
#include "holomel/holomel.hpp"
#include "tests/catch.hpp"

using namespace holomel;

namespace {

std::string listed(const std::string& sequence, long first, long last) {
  std::string text;
  for (const auto& [n, term] : terms(sequence, first, last)) text += term + "\n";
  return text;
}

}  // namespace

TEST_CASE("op reads what it prints") {
  for (const char* text : {"lclm(Sn - 2, Sn - n - 1)", "rrem(Dx^3, x*Dx^2 - 1/(x + 1))", "(Sn - I)*(sqrt(2)*Sn - n)",
                           "(Sn - root(z^3 - z - 1, 1.3))*(Sn + n)", "-x*Dx^2 - 1/x*Dx - 1/2", "Dx - Dx"}) {
    const Operator a = op(text);
    CHECK(op("(" + a.text() + ") - (" + text + ")").text() == "0");
  }
  CHECK(op("symprod(Dx^2 - x, Dx^2 - x)").text() == "Dx^3 - 4*x*Dx - 2");
}

TEST_CASE("guessing and solving give back the normal form, with constants too") {
  for (const char* text : {"S([2,-1],n)/(n+1) + (-1)^n*S([1],n)", "zeta(3)*S([1],n) + CF*(-1)^n/n + S([2],n)",
                           "zeta(2)*binomial(2*n,n) + sqrt(2)*n", "CF*2^n"}) {
    const std::string list = listed(text, 1, 150);
    const Guessed found = guess(list, {GuessRequest::Kind::closed_form, 1, ""});
    CHECK(found.closed_form->result == simplify(text).result);
    CHECK(listed(found.recurrence->text(), 1, 150) == list);
  }
}

TEST_CASE("guess keeps the first term and its index") {
  CHECK(guess("CF\n2*CF\n4*CF\n8*CF\n16*CF\n32*CF").recurrence->initial.at(0) == "CF");
  CHECK(guess("zeta(3)\n2*zeta(3)\n4*zeta(3)\n8*zeta(3)\n16*zeta(3)").recurrence->initial.at(0) == "zeta(3)");
  const char* table = "3 6\n4 24\n5 120\n6 720\n7 5040\n8 40320\n9 362880\n";
  CHECK(guess(table).recurrence->text() ==
        guess("6, 24, 120, 720, 5040, 40320, 362880", {{}, 3, ""}).recurrence->text());
  CHECK_THROWS_AS(guess(table, {{}, 0, ""}), BadInput);
  CHECK_THROWS_AS(guess("1, 1, 2, five, 14, 42, 132, 429"), BadInput);
}

TEST_CASE("threads over the primes do not change an operator") {
  const std::string a = "(n^9 + 70001)*Sn^5 + (3*n^9 - n^4 + 999983)*Sn^3 - (n^8 + 12345*n)*Sn + 7*n^9 + 2";
  const std::string b = "(2*n^9 - 31)*Sn^5 + (n^7 + 86028121)*Sn^4 + (5*n^9 + n^2)*Sn^2 - 11*n^9 + n + 1";
  Options threads;
  threads.jobs = 3;
  const std::string multiple = "lclm(" + a + ", " + b + ")";
  CHECK(op(multiple, threads).coefficients == op(multiple).coefficients);
}
