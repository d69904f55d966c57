// The letters of iterated integrals. A label a stands for 1/(t-a) if Re a < 1 and for 1/(a-t) otherwise;
// w1 ... w32 are those of Ablinger, Blümlein, Raab, Schneider, arXiv:1407.1822, section 3.
#include <array>

#include "notation/rough_value.hpp"
#include "notation/trees.hpp"

namespace holomel {
namespace {

using Kind = Node::Kind;

constexpr long max_polylog_weight = 1000;

/// Each letter is 1 over this.
constexpr std::array<std::string_view, 32> denominators = {"sqrt(t)*sqrt(1-t)",
                                                           "sqrt(t)*sqrt(1+t)",
                                                           "t*sqrt(1-t)",
                                                           "t*sqrt(1+t)",
                                                           "sqrt(1+t)*sqrt(2+t)",
                                                           "sqrt(1-t)*sqrt(2-t)",
                                                           "sqrt(1-t)*sqrt(2+t)",
                                                           "t*sqrt(t-1/4)",
                                                           "(1-t)*sqrt(t)",
                                                           "t*sqrt(2-t)",
                                                           "t*sqrt(1-t)*sqrt(2-t)",
                                                           "sqrt(t)*sqrt(8-t)",
                                                           "(2-t)*sqrt(t)*sqrt(8-t)",
                                                           "t*sqrt(t+1/4)",
                                                           "t*sqrt(1+t)*sqrt(2+t)",
                                                           "t*sqrt(2+t)",
                                                           "sqrt(t)*sqrt(8+t)",
                                                           "(t+2)*sqrt(t)*sqrt(8+t)",
                                                           "sqrt(t)*sqrt(4-t)",
                                                           "sqrt(t)*sqrt(4+t)",
                                                           "sqrt(4+t)*sqrt(8+t)",
                                                           "(2+t)*sqrt(t-1/4)",
                                                           "(1+t)*sqrt(t)*sqrt(4+t)",
                                                           "(2-t)*sqrt(t+1/4)",
                                                           "sqrt(4-t)*sqrt(8-t)",
                                                           "(1-t)*sqrt(t)*sqrt(4-t)",
                                                           "(t+1/2)*sqrt(t)*sqrt(4-t)",
                                                           "t*sqrt(t+1/8)",
                                                           "(1-t)*sqrt(t-1/4)",
                                                           "(1+t)*sqrt(t)*sqrt(8-t)",
                                                           "(1+t)*sqrt(t+1/4)",
                                                           "(1-t)*sqrt(t)*sqrt(8+t)"};

Tree placed(const Tree& tree, Place place) {
  std::vector<Tree> args;
  for (const Tree& arg : tree->args) args.push_back(placed(arg, place));
  return make_node(tree->kind, tree->text, std::move(args), place);
}

/// It bounds what cancellation does to a rough value.
long double largest_part(const Tree& tree) {
  long double size = std::max(1.0L, std::abs(rough_value(tree)));
  for (const Tree& arg : tree->args) size = std::max(size, largest_part(arg));
  return size;
}

bool is_at_least_one(const Tree& label) {
  if (const auto exact = trees::small_fraction(label)) return exact->numerator >= exact->denominator;
  const RoughValue excess = rough_value(label) - 1.0L;
  if (std::abs(excess.real()) > 1e-12L * largest_part(label)) return excess.real() > 0;
  if (excess.real() == 0 && std::abs(excess.imag()) > 1e-6L * largest_part(label)) return true;  // as for 1 + I
  throw Unsupported("cannot tell whether the label " + to_text(label) + " is below 1; write the letter in t",
                    label->place);
}

Tree letter_of(const Node& word, const Tree& label) {
  if (label->kind == Kind::name) {
    if (const int index = trees::letter_index(label->text)) return placed(named_letter(index), label->place);
  }
  if (word.text == "GL" || depends_on(label, "t")) return label;
  for (const std::string& name : free_names(label)) {
    const bool numbered = name.size() > 1 && name[0] == 'w' && name.find_first_not_of("0123456789", 1) == name.npos;
    if (word.text == "G" && !numbered) continue;
    throw BadInput("unknown letter " + name + ": a letter is a number, one of w1 ... w32, or an expression in t",
                   label->place);
  }
  const Tree t = trees::name("t");
  Tree below = trees::difference(t, label);
  if (label->kind == Kind::number && label->text == "0") {
    below = t;
  } else if (word.text != "G" && is_at_least_one(label)) {
    below = trees::difference(label, t);
  } else if (label->kind == Kind::negative) {
    below = trees::sum({t, label->args[0]});
  }
  return placed(trees::quotient(trees::integer(1), below), label->place);
}

std::vector<Tree> polylog_letters(const Node& node) {
  const auto weight = trees::small_integer(node.args[0]);
  if (!weight || *weight < 1) throw Unsupported("the index of Li must be a positive integer", node.args[0]->place);
  if (*weight > max_polylog_weight) {
    throw LimitExceeded("the index of Li is past the limit of " + std::to_string(max_polylog_weight), node.place);
  }
  std::vector<Tree> letters(*weight - 1, letter_of(node, trees::integer(0)));
  letters.push_back(letter_of(node, trees::integer(1)));
  return letters;
}

}  // namespace

Tree named_letter(int index) {
  if (index < 1 || index > static_cast<int>(denominators.size())) {
    throw BadInput("unknown letter w" + std::to_string(index) + ": the letters are w1 ... w32");
  }
  thread_local std::array<Tree, denominators.size()> known;
  Tree& letter = known.at(index - 1);
  if (!letter) letter = placed(read_expression("1/(" + std::string(denominators[index - 1]) + ")"), {});
  return letter;
}

std::vector<Tree> letters_of(const Tree& iterated_integral) {
  const Node& word = *iterated_integral;
  if (word.is_call("Li")) return polylog_letters(word);
  if (trees::bound_variable(word) != "t" || word.args[0]->kind != Kind::list) {
    throw BadInput("expected an iterated integral", word.place);
  }
  std::vector<Tree> letters;
  for (const Tree& label : word.args[0]->args) letters.push_back(letter_of(word, label));
  return letters;
}

}  // namespace holomel
