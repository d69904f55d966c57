// The commands that work with numerical values.
#pragma once

#include "cli/commands.hpp"

namespace holomel::cli {

Command eval_command();
Command check_command();

}  // namespace holomel::cli
