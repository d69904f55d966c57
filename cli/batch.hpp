// --batch: one command on each labelled line of a file.
#pragma once

#include "cli/commands.hpp"

namespace holomel::cli {

/// The input of the request is the whole file. Returns the status of the first line that has one other than 0.
int run_batch(const Command& command, const Request& request);

}  // namespace holomel::cli
