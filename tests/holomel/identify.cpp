#include "holomel/holomel.hpp"
#include "tests/catch.hpp"

using namespace holomel;

namespace {

Formula identified(const std::string& input) {
  Options options;
  options.identify = true;
  return simplify(input, options);
}

}  // namespace

// From the appendix of Ablinger, Blümlein, Raab, Schneider, arXiv:1407.1822; model-transcribed.
TEST_CASE("identify finds the closed forms of the paper") {
  const std::vector<std::pair<std::string, std::string>> identities{
      {"Hs([w2,w1],0)", "4*Catalan"},
      {"Hs([1,w1,0],0)", "pi*(4*log(2)^2-zeta(2))"},
      {"Hs([1/4,w1],0)", "0"},
      {"Hs([1/4,w1,w1,w1],0)", "-2*pi/3*zeta(3)"},
      {"Hs([-1/4,w1],0)", "-2*pi*log((sqrt(5)-1)/2)"},
      {"Hs([8,w3],0)", "2*atan(1/sqrt(7))^2"},
      {"Hs([-2,1,0],0)", "log(3/2)^3/3 + log(3/2)*zeta(2) + log(3/2)*Li(2,-1/2) - Li(3,-1/2) - 2*Li(3,1/3)"},
      {"Hs([w29,w8],0)", "4/9*(polygamma(1,1/3)-4*zeta(2))"},
      {"Hs([-1/2,w28],0)", "sqrt(2)*(2/3*zeta(2) - 2*Li(2,-1/2) - log(2)^2)"},
  };
  for (const auto& [word, closed] : identities) {
    INFO(word);
    const Formula found = identified(word);
    CHECK(found.result == simplify(closed).result);
    CHECK(found.identified_digits >= 70);
  }
}

TEST_CASE("identify works on polylogarithms, gamma values and coefficients") {
  for (const std::string zero :
       {"Li(2,(sqrt(5)-1)/2) + log((sqrt(5)-1)/2)^2 - pi^2/10", "H([0,0,0,0,0,0,1,1],1) + zeta(3)*zeta(5) - pi^8/7560",
        "int(1/sqrt((1-t)*(t^2-2*t+2)),t,0,1) - gamma(1/4)^2/(4*sqrt(pi))", "CF*S([1],n)*(Hs([w2,w1],0) - 4*Catalan)",
        "log(x)*(Hs([w2,w1],0) - 4*Catalan)"}) {
    INFO(zero);
    CHECK(identified(zero).result == "0");
  }
}

TEST_CASE("identify claims nothing that it has not found") {
  for (const std::string input : {"H([0,1,1],1)", "Li(4,1/2)", "H([0,0,0,0,-1,1],1)", "H([10^50,10^50,3],1)",
                                  "Li(6,1/2) + H([0,0,0,0,-1,1],1)/10^200"}) {
    INFO(input);
    const Formula found = identified(input);
    CHECK(found.result == simplify(input).result);
    CHECK(found.identified_digits == 0);
  }
}
