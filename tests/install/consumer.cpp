// Prints the Mellin transform of its argument, and the value at n = 1. It includes every public header.
#include <holomel/check.hpp>
#include <holomel/translation.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  holomel::Translation translation = holomel::Translation::of("mellin", argv[1])[0];
  const std::string transform = holomel::mellin(translation.input()).result;
  std::cout << translation.write(transform) << "\n" << holomel::evaluate(transform, {{"n", "1"}}, 10).text << "\n";
}
