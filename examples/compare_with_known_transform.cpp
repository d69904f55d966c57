// A regression test: the difference to a known transform has the normal form 0.
#include <holomel/holomel.hpp>
#include <iostream>

int main() {
  const std::string known = "(S([1],n+1)^2 + S([2],n+1))/(n+1)";
  const std::string difference = holomel::simplify("M(log(1-x)^2, n) - " + known).result;
  std::cout << "difference: " << difference << "\n";
  return difference == "0" ? 0 : 1;
}
