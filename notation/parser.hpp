// The grammar that all dialects share. What their words mean is left to dialects.hpp.
#pragma once

#include <string_view>
#include <vector>

#include "notation/syntax.hpp"

namespace holomel {

/// The parts of a text as they were written. The trees have these marks, which no finished tree has:
///   - `f[...]` is a call of "f[", and the text of the list `{...}` is "{";
///   - `head(...)(args)` is the call "()" of head and args, and `a.f(args)` is the call ".f" of a and args;
///   - `a..b` and `a@@b` are calls of ".." and "@@", and `a := b` is an equation with the text ":=".
std::vector<Tree> parse_parts(std::string_view text, Place start);

}  // namespace holomel
