// An integrand goes in, its Mellin transform in nested sums comes out.
#include <holomel/holomel.hpp>
#include <iostream>

int main(int argc, char** argv) {
  const std::string integrand = argc > 1 ? argv[1] : "Li(2,x)/(1+x)";
  try {
    const holomel::Formula transform = holomel::mellin(integrand);
    std::cout << transform.result << "  for n >= " << transform.valid_from << "\n";
  } catch (const holomel::NoNestedSums& proof) {
    std::cout << "no closed form, but " << proof.recurrence().text() << "\n";
  } catch (const holomel::Error& error) {
    std::cerr << holomel::explain(error, integrand) << "\n";
    return error.status();
  }
}
