// Evaluates expressions at a point, or at all points of a path at once.
#pragma once

#include <optional>

#include "verifier/expression.hpp"
#include "verifier/samples.hpp"
#include "verifier/taylor.hpp"
#include "verifier/verifier.hpp"

namespace holomel::verifier {

/// An expression with the values of its constant free names.
using Key = std::pair<const Expression*, Balls>;

/// A variable that runs along a path, with what is known of the functions of it.
struct Sweep {
  Sweep(Path& path, std::string variable, Balls values, Balls speeds)
      : path(path), variable(std::move(variable)), values(std::move(values)), speeds(std::move(speeds)) {}
  Sweep(Path& path, std::string variable) : Sweep(path, std::move(variable), path.points(), path.speeds()) {}

  Path& path;
  std::string variable;
  Balls values;
  Balls speeds;  ///< the derivative by the path's parameter
  std::map<Key, Balls> known;
  /// The variables of the iterated integrals that end at a function of this one, by that function and their name.
  std::map<std::pair<Key, std::string>, std::unique_ptr<Sweep>> inner;
  /// Iterated integrals up to this variable, by their letters and whether finite parts are taken.
  std::map<std::pair<std::vector<Key>, bool>, Balls> words;
};

struct Scope {
  std::map<std::string, Ball> constants;
  Sweep* sweep = nullptr;

  bool varies(const Expression& e) const { return sweep != nullptr && e.depends_on(sweep->variable); }
  const Path* path() const { return sweep != nullptr ? &sweep->path : nullptr; }
  Scope with(const std::string& name, const Ball& value) const;
  Scope along(Sweep& other) const;
  /// `bound` is left out, as is a variable that runs.
  Key key(const Expression& e, const std::string& bound = "") const;
};

/// Acts on a test function p as the integral of p density - p(1) subtraction, plus p(1) peak.
struct Distribution {
  Balls density{0}, subtraction{0};
  Ball peak;
};

/// A linear equation: the sum of coefficient * unknown is zero, where a null unknown stands for 1.
struct Definition {
  struct Term {
    Tree unknown, coefficient;
  };
  std::vector<Term> terms;
  bool is_recurrence = false;
  /// Equations whose left side is a value of the unknown or of a derivative.
  std::vector<Tree> initial_values;
  /// For a sequence, the values so far, by the values of the free constants.
  std::map<Balls, std::map<long, Ball>> values;
};

class Evaluator {
 public:
  Evaluator(const std::vector<Tree>& definitions, double effort);

  Ball value(const Tree& tree, const Bindings& at);

 private:
  /// An iterated or ordinary integral without its end point.
  struct Word {
    std::vector<const Expression*> letters;
    std::string variable;
    Ball base;
    bool finite_parts = false;

    Word inner() const { return {{letters.begin() + 1, letters.end()}, variable, base, finite_parts}; }
  };

  // evaluator.cpp
  Balls samples(const Expression& e, const Scope& scope);
  Ball constant(const Expression& e, const Scope& scope);
  Balls constants(const Expression& list, const Scope& scope);
  Balls compute(const Expression& e, const Scope& scope);
  Balls apply_function(const Expression& e, const Scope& scope);
  Balls accumulate(const Expression& e, const Scope& scope);
  Ball accumulate_forever(const Expression& e, const Scope& scope, long lower);
  Balls point_by_point(const Expression& e, const Scope& scope);
  Ball nearest_root(const Expression& e, const Scope& scope);
  Balls slope(const Expression& e, const Scope& scope);
  void spend(size_t operations);

  // singularities.cpp
  std::optional<Quotient> rational(const Expression& e, const std::string& variable, const Scope& scope);
  void add_solutions(const Expression& e, const Ball& level, const std::string& variable, const Scope& scope,
                     Singularities& found);
  void add_singularities(const Expression& e, const std::string& variable, const Scope& scope, Singularities& found,
                         std::set<const Expression*>& seen);
  Singularities singularities(const std::vector<const Expression*>& all, const std::string& variable,
                              const Scope& scope);

  // integrals.cpp
  Balls integral(const Expression& e, const Scope& scope);
  Ball word_value(const Word& word, const Ball& end, const Scope& scope);
  Ball finite_part(const Word& word, const Ball& end, const Scope& scope);
  const Balls& running_word(const Word& word, const Scope& scope);
  Balls integrand(const Word& word, const Scope& scope);
  std::optional<Ball> residue(const Expression& letter, const Ball& pole, End end, const Scope& scope);
  Balls from_base(const Word& word, End end, const Scope& scope);
  Balls from_inside(const Word& word, const Scope& scope);
  Ball moment(const Expression& e, const Scope& scope);
  Distribution distribution(const Expression& e, const Scope& scope);

  // definitions.cpp
  static std::set<std::string> parameters_of(const std::vector<Tree>& definitions);
  void define(const std::vector<Tree>& definitions);
  void vary_constants(const std::string& name, Definition definition);
  Definition& definition_of(const Expression& call);
  Balls defined_value(const Expression& e, const Scope& scope);
  Ball sequence_value(Definition& definition, long index, const Scope& scope);
  InitialValueProblem problem_of(const Definition& definition, const Scope& scope);

  Expressions expressions_;
  std::map<std::string, Definition> definitions_;
  std::map<Key, Ball> known_;
  std::map<std::pair<Key, bool>, std::shared_ptr<Balls>> partial_results_;
  size_t partial_count_ = 0;
  std::map<Key, Distribution> densities_;
  double allowance_;
  double spent_ = 0;
  int definition_depth_ = 0;
};

}  // namespace holomel::verifier
