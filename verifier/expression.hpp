// Trees in the few operations that the verifier evaluates. Equal expressions are one object, so they can key a cache.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "notation/syntax.hpp"

namespace holomel::verifier {

struct Expression {
  enum class Operation {
    number,
    name,
    list,
    add,
    multiply,
    negate,
    invert,
    power,
    exp,
    log,
    function,  ///< `text` names one that is computed from the values of its arguments
    defined,   ///< derivative `order` of the function or sequence `text` that an equation defines
    hyper,     ///< upper parameters, lower parameters, argument
    root,      ///< polynomial in `text`, approximation
    sum,       ///< term in `text`, lower limit, upper limit
    product,   ///< likewise
    integral,  ///< a list of one integrand in `text`, lower limit, upper limit
    iterated,  ///< a list of letters in `text`, base point, end point; with finite parts
    mellin,    ///< integrand in `text`, exponent
    plus,
    delta,
  };

  Operation operation = Operation::number;
  std::string text;
  std::vector<const Expression*> args;
  int order = 0;
  std::set<std::string> free;
  bool is_distribution = false;
  Place place;

  const Expression& operator[](size_t i) const { return *args[i]; }
  bool depends_on(const std::string& name) const { return free.contains(name); }
  /// Whether `text` is a variable that is bound in the first argument.
  bool binds() const { return operation >= Operation::root && operation <= Operation::mellin; }
};

class Expressions {
 public:
  /// `parameters` are the free constants of the defining equations.
  explicit Expressions(std::set<std::string> parameters) : parameters_(std::move(parameters)) {}

  const Expression& of(const Tree& tree);
  /// From now on, a derivative of the function `name` is this expression in x.
  void add_formula(const std::string& name, int order, const Tree& formula) { added_[{name, order}] = formula; }
  const std::set<std::string>& parameters() const { return parameters_; }

 private:
  using Operation = Expression::Operation;
  using Arguments = std::vector<const Expression*>;

  const Expression& make(Operation operation, const std::string& text, const Arguments& args, Place place,
                         int order = 0);
  const Expression& convert(const Tree& tree);
  const Expression& convert_call(const Tree& tree);
  const Expression& harmonic_sum(const Node& node);
  Arguments all_of(const std::vector<Tree>& trees);

  std::set<std::string> parameters_;
  std::map<std::pair<std::string, int>, Tree> added_;
  std::map<Tree, const Expression*> converted_;
  std::map<std::tuple<Operation, std::string, Arguments, int>, std::unique_ptr<Expression>> known_;
};

}  // namespace holomel::verifier
