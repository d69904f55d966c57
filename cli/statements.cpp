#include "cli/statements.hpp"

namespace holomel::cli {

std::string comment(const std::string& text, const std::string& dialect) {
  if (dialect == "mathematica") return "(* " + text + " *)";
  if (dialect == "maxima") return "/* " + text + " */";
  return (dialect == "form" ? "* " : dialect == "pari" ? "\\\\ " : dialect == "latex" ? "% " : "# ") + text;
}

std::string definition(const std::string& name, const std::string& text, const std::string& dialect) {
  if (dialect == "sympy" || dialect == "sage" || dialect == "latex") return name + " = " + text;
  if (dialect == "form") return "Local " + name + " = " + text + ";";
  return name + (dialect == "maple" ? " := " : dialect == "maxima" ? ": " : " = ") + text + ";";
}

}  // namespace holomel::cli
