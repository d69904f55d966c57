// A line on the terminal that shows how a long computation is going.
#pragma once

#include "holomel/holomel.hpp"

namespace holomel::cli {

/// If standard error is a terminal, makes a computation with these options show its time and its stage there, after
/// its first second. The line is erased when the last copy of the options goes.
void show_progress(Options& options);

}  // namespace holomel::cli
