#include "notation/linear_form.hpp"

#include "notation/trees.hpp"

namespace holomel {
namespace {

using Kind = Node::Kind;

class Splitter {
 public:
  LinearForm run(const Tree& part) {
    if (part->kind == Kind::equation) {
      collect(part->args[0], {});
      collect(part->args[1], {trees::integer(-1)});
    } else {
      collect(part, {});
    }
    if (form_.terms.empty()) throw BadInput("the equation has no unknown such as F(n) or f(x)", part->place);
    form_.right = trees::negative(trees::sum(rest_));
    return std::move(form_);
  }

 private:
  void collect(const Tree& tree, std::vector<Tree> factors) {
    if (!has_unknown(tree)) {
      factors.push_back(tree);
      rest_.push_back(trees::product(std::move(factors)));
    } else if (trees::is_unknown(*tree)) {
      if (form_.unknown.empty()) form_.unknown = tree->text;
      if (tree->text != form_.unknown) throw BadInput("unknown function " + tree->text, tree->place);
      if (tree->args.size() != 1) throw BadInput(tree->text + " takes one argument", tree->place);
      if (has_unknown(tree->args[0])) refuse(tree->args[0]);
      form_.terms.push_back({tree, trees::product(std::move(factors))});
    } else if (tree->kind == Kind::sum) {
      for (const Tree& term : tree->args) collect(term, factors);
    } else if (tree->kind == Kind::negative) {
      factors.push_back(trees::integer(-1));
      collect(tree->args[0], std::move(factors));
    } else if (tree->kind == Kind::product) {
      Tree carrier;
      for (const Tree& factor : tree->args) {
        if (has_unknown(factor) && carrier) refuse(factor);
        (has_unknown(factor) ? carrier : factors.emplace_back()) = factor;
      }
      collect(carrier, std::move(factors));
    } else {
      refuse(tree);
    }
  }

  [[noreturn]] static void refuse(const Tree& tree) {
    throw Unsupported("the equation is not linear in " + trees::find(tree, trees::is_unknown)->text, tree->place);
  }

  LinearForm form_;
  std::vector<Tree> rest_;
};

}  // namespace

bool has_unknown(const Tree& tree) { return trees::find(tree, trees::is_unknown) != nullptr; }

LinearForm linear_form(const Tree& part) { return Splitter().run(part); }

}  // namespace holomel
