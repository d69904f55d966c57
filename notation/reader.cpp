// From text to finished trees.
#include "notation/parser.hpp"
#include "notation/shapes.hpp"

namespace holomel {

std::vector<Tree> read_parts(std::string_view text) {
  std::vector<Tree> parts = parse_parts(text, {1, 1});
  if (parts.empty()) throw BadInput("the input is empty", {1, 1});
  for (const Tree& part : parts) check_shapes(part);
  return parts;
}

Tree read_expression(std::string_view text) {
  const std::vector<Tree> parts = read_parts(text);
  if (parts.size() > 1) throw BadInput("expected one expression, but a second one starts here", parts[1]->place);
  return parts[0];
}

}  // namespace holomel
