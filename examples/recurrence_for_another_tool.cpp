// The recurrence of the moments, piece by piece, as another program would take it.
#include <holomel/holomel.hpp>
#include <iostream>

int main() {
  const holomel::RecurrenceRelation recurrence = holomel::rec("1/sqrt((1+x)*(2+x))");
  for (std::size_t k = 0; k < recurrence.coefficients.size(); ++k) {
    std::cout << "coefficient of F(n+" << k << "): " << recurrence.coefficients[k] << "\n";
  }
  std::cout << "right-hand side: " << recurrence.rhs << "\n";
  for (const auto& [n, value] : recurrence.initial) std::cout << "F(" << n << ") = " << value << "\n";
}
