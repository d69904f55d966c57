// Comments and definitions as each system writes them.
#pragma once

#include <string>

namespace holomel::cli {

std::string comment(const std::string& text, const std::string& dialect);

/// The statement that gives `name` the value `text`, which is in the dialect already.
std::string definition(const std::string& name, const std::string& text, const std::string& dialect);

}  // namespace holomel::cli
