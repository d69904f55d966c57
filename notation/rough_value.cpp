// Rough values of elementary expressions.
#include "notation/rough_value.hpp"

#include <numbers>

#include "notation/trees.hpp"

namespace holomel {
namespace {

using Kind = Node::Kind;

constexpr long double not_known = std::numeric_limits<long double>::quiet_NaN();

RoughValue newton_root(const Node& node) {
  if (trees::find(node.args[0], [](const Node& inner) { return inner.is_call("root"); })) return not_known;
  constexpr long double step = 1e-9L;
  RoughValue z = rough_value(node.args[1]);
  for (int i = 0; i < 100; ++i) {
    const RoughValue value = rough_value(node.args[0], {{"z", z}});
    if (value == 0.0L) break;
    z -= value * step / (rough_value(node.args[0], {{"z", z + step}}) - value);
  }
  return z;
}

RoughValue function_value(const std::string& name, RoughValue z) {
  if (name == "sqrt") return std::sqrt(z);
  if (name == "exp") return std::exp(z);
  if (name == "log") return std::log(z);
  if (name == "sin") return std::sin(z);
  if (name == "cos") return std::cos(z);
  return name == "floor" ? std::floor(z.real()) : not_known;
}

}  // namespace

RoughValue rough_value(const Tree& tree, const std::map<std::string, RoughValue>& values) {
  // Adding zero removes a negative zero, which would pick the lower side of a cut.
  const auto arg = [&](size_t i) { return rough_value(tree->args[i], values) + RoughValue(0, 0); };
  switch (tree->kind) {
    case Kind::number: {
      char* end = nullptr;
      const long double numerator = std::strtold(tree->text.c_str(), &end);
      return *end == '/' ? numerator / std::strtold(end + 1, nullptr) : numerator;
    }
    case Kind::name:
      if (tree->text == "I") return {0, 1};
      if (tree->text == "pi") return std::numbers::pi_v<long double>;
      if (tree->text == "E") return std::numbers::e_v<long double>;
      return values.contains(tree->text) ? values.at(tree->text) : not_known;
    case Kind::sum:
    case Kind::product: {
      RoughValue result = arg(0);
      for (size_t i = 1; i < tree->args.size(); ++i)
        result = tree->kind == Kind::sum ? result + arg(i) : result * arg(i);
      return result;
    }
    case Kind::negative:
      return -arg(0);
    case Kind::reciprocal:
      return 1.0L / arg(0);
    case Kind::power: {
      const auto exponent = trees::small_integer(tree->args[1]);
      return exponent ? std::pow(arg(0), static_cast<int>(*exponent)) : std::pow(arg(0), arg(1));
    }
    default:
      if (tree->is_call("root")) return newton_root(*tree);
      return tree->kind == Kind::call && tree->args.size() == 1 ? function_value(tree->text, arg(0)) : not_known;
  }
}

}  // namespace holomel
