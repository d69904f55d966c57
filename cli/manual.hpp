// The man page and the completion for bash, made from the table of commands.
#pragma once

#include <string>

namespace holomel::cli {

constexpr const char* purpose = "Mellin transforms of holonomic functions in nested sums, and the way back";

std::string man_page();
std::string bash_completion();

}  // namespace holomel::cli
