#include "holomel/holomel.hpp"

namespace holomel {

std::string version() { return HOLOMEL_VERSION; }

}  // namespace holomel
