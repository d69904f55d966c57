#include "cli/statements.hpp"

#include "holomel/translation.hpp"

namespace holomel::cli {

std::string comment(const std::string& text, const std::string& dialect) {
  if (dialect == "mathematica") return "(* " + text + " *)";
  if (dialect == "maxima") return "/* " + text + " */";
  return (dialect == "form" ? "* " : dialect == "pari" ? "\\\\ " : dialect == "latex" ? "% " : "# ") + text;
}

std::string definition(const std::string& name, const std::string& text, const std::string& dialect) {
  if (dialect == "sympy" || dialect == "sage") return name + " = " + text;
  const std::string left = dialect == "holomel" ? name : written(name, dialect);
  if (dialect == "latex") return left + " = " + text;
  if (dialect == "form") return "Local " + left + " = " + text + ";";
  return left + (dialect == "maple" ? " := " : dialect == "maxima" ? ": " : " = ") + text + ";";
}

}  // namespace holomel::cli
