#include "cli/commands.hpp"

#include "cli/numbers.hpp"

namespace holomel::cli {
namespace {

std::string operator_text(const std::vector<std::string>& coefficients) {
  return RecurrenceRelation{coefficients, "0", 0, {}}.text();
}

void add_solutions(Report& report, const Solutions& solutions) {
  report.set("basis", solutions.basis).set("unsolved_order", solutions.unsolved_order());
  report.set("unsolved", solutions.unsolved);
}

Report report_of(const Solutions& solutions) {
  Report report;
  add_solutions(report, solutions);
  report.set("particular", solutions.particular).set("valid_from", solutions.valid_from);
  report.remark(solutions.basis.empty() ? "no solution of the homogeneous equation has this form" : "basis");
  for (const std::string& solution : solutions.basis) report.line(solution);
  if (solutions.particular) report.remark("particular solution").line(*solutions.particular);
  if (solutions.valid_from > 0) report.remark("for n >= " + std::to_string(solutions.valid_from));
  if (solutions.unsolved_order() > 0) {
    report.remark("the factor that remains: ", solutions.differential ? DifferentialEquation{solutions.unsolved}.text()
                                                                      : operator_text(solutions.unsolved));
  }
  return report;
}

Report run_mellin(const Request& request) { return cli::report_of(mellin(request.input, request.options())); }

Report run_rec(const Request& request) { return cli::report_of(rec(request.input, request.options())); }

Report run_ode(const Request& request) {
  const DifferentialEquation equation = ode(request.input, request.options());
  Report report;
  report.set("coefficients", equation.coefficients).line(equation);
  return report;
}

Report run_solve(const Request& request) {
  if (has_initial_values(request.input)) return cli::report_of(solve(request.input, request.options()));
  return report_of(solve_all(request.input, request.options()));
}

Report run_simplify(const Request& request) { return cli::report_of(simplify(request.input, request.options())); }

Report run_terms(const Request& request) {
  const auto found = terms(request.input, request.integer("--from"), request.integer("--to"), request.options());
  Report report;
  std::vector<std::string> list;
  if (!found.empty() && !request.has("--from") && found.begin()->first != 0) {
    report.remark("from n = " + std::to_string(found.begin()->first));
  }
  for (const auto& [n, term] : found) report.line(list.emplace_back(term));
  report.set("terms", list);
  if (!found.empty()) report.set("from", found.begin()->first);
  return report;
}

Report run_op(const Request& request) {
  const Operator result = op(request.input, request.options());
  Report report;
  report.set("coefficients", result.coefficients).set("generator", result.generator).line(result);
  std::vector<std::string> factors;
  for (const Operator& factor : result.factors) factors.push_back(factor.text());
  if (!factors.empty()) report.set("factors", factors);
  return report;
}

Report run_guess(const Request& request) {
  if (request.has("--solve") && request.has("--ode")) throw BadInput("--solve and --ode exclude each other");
  GuessRequest wanted{{}, request.integer("--from"), request.text("--checkpoint").value_or("")};
  if (request.has("--solve")) wanted.kind = GuessRequest::Kind::closed_form;
  if (request.has("--ode")) wanted.kind = GuessRequest::Kind::differential_equation;
  const Guessed found = guess(request.input, wanted, request.options());
  Report report;
  if (found.closed_form) {
    report = cli::report_of(*found.closed_form);
    report.set("coefficients", found.recurrence->coefficients);
    report.set("recurrence_valid_from", found.recurrence->valid_from);
  } else if (found.recurrence) {
    report = cli::report_of(*found.recurrence);
  } else {
    report.set("coefficients", found.differential_equation->coefficients).line(*found.differential_equation);
  }
  report.set("order", found.order).set("degree", found.degree);
  report.set("terms_used", found.terms_used).set("confirmations", found.confirmations);
  report.remark("order " + std::to_string(found.order) + " and degree " + std::to_string(found.degree) +
                ", guessed from " + std::to_string(found.terms_used) + " terms and confirmed by " +
                std::to_string(found.confirmations) + " more");
  return report;
}

Report report_of_function(const Formula& formula) {
  Report report;
  report.set("result", formula.result).line(formula.result);
  return report;
}

Report run_invert(const Request& request) { return cli::report_of(invert(request.input, request.options())); }

Report run_convolve(const Request& request) { return report_of_function(convolve(request.input, request.options())); }

Report run_genfun(const Request& request) {
  return report_of_function(genfun(request.input, request.integer("--from").value_or(1), request.options()));
}

Report run_series(const Request& request) {
  const auto end = static_cast<long>(request.choice("--at", {"0", "1"}));
  if (const auto order = request.integer("--order")) {
    return report_of_function(truncated_series(request.input, *order, end, request.options()));
  }
  if (end != 0) throw BadInput("--at 1 needs --order");
  return report_of_function(series(request.input, request.options()));
}

Report run_asympt(const Request& request) {
  constexpr long default_order = 3;
  return report_of_function(
      asympt(request.input, request.integer("--order").value_or(default_order), request.options()));
}

}  // namespace

Report report_of(const Formula& formula) {
  Report report;
  report.set("result", formula.result).set("valid_from", formula.valid_from).set("initial", formula.initial);
  std::vector<Report> steps;
  for (const auto& [title, object] : formula.steps) {
    steps.emplace_back().set("title", title).set("object", object);
    report.remark(title + ":").remark("  ", object);
  }
  if (!steps.empty()) report.set("steps", steps);
  report.line(formula.result);
  if (formula.identified_digits > 0) {
    report.set("identified_digits", formula.identified_digits);
    report.remark("found numerically, and confirmed to " + std::to_string(formula.identified_digits) + " digits");
  }
  if (formula.two_sided) {
    report.set_flag("two_sided", true).remark("equal on the paths above and below the singularities between 0 and 1");
  }
  if (formula.valid_from > 0) report.remark("for n >= " + std::to_string(formula.valid_from));
  for (const auto& [n, value] : formula.initial) report.remark("at n = " + std::to_string(n) + ": ", value);
  return report;
}

Report report_of(const RecurrenceRelation& recurrence) {
  Report report;
  report.set("coefficients", recurrence.coefficients).set("rhs", recurrence.rhs);
  report.set("valid_from", recurrence.valid_from).set("initial", recurrence.initial).line(recurrence);
  if (recurrence.valid_from > 0) report.remark("for n >= " + std::to_string(recurrence.valid_from));
  return report;
}

Report report_of(const NoNestedSums& proof) {
  Report report = report_of(proof.recurrence());
  add_solutions(report, proof.solutions());
  for (const std::string& solution : proof.solutions().basis) report.remark("a homogeneous solution: ", solution);
  if (proof.solutions().unsolved_order() > 0) {
    report.remark("the factor that remains: ", operator_text(proof.solutions().unsolved));
  }
  return report;
}

const std::vector<Command>& commands() {
  static const Flag parity{"--parity", "even|odd", "Fix (-1)^n"};
  static const std::vector<Command> table{
      {"mellin",
       "The Mellin transform of f(x) in nested sums and products",
       "'GL([sqrt(1-t)/(1+t)], x)'",
       {{"--method", "auto|1|2|3|rules", "The route to the result, which does not depend on it"},
        {"--steps", "", "Show the intermediate objects"},
        parity},
       run_mellin},
      {"rec", "A recurrence for the moments of f(x), with initial values", "'log(1+x)/(1+x)'", {}, run_rec},
      {"ode", "A homogeneous differential equation for f(x)", "'Li(2,x)*log(1-x)'", {}, run_ode},
      {"solve",
       "The solution of a recurrence or a differential equation with initial values, or all its closed-form solutions",
       "'(n+2)*F(n+1) = (4*n+2)*F(n); F(0) = 1'",
       {},
       run_solve},
      {"simplify",
       "The normal form of a sequence, a function or a constant",
       "'sum(S([1],k), k, 1, n)'",
       {{"--identify", "", "Look for closed forms of constants numerically"}, parity},
       run_simplify},
      {"terms",
       "The exact terms of a sequence, or of a recurrence with initial values",
       "--from 1 --to 5 'S([2,-1], n)'",
       {{"--from", "A", "The first index"},
        {"--to", "B|DIALECT", "The last index, or the system to write for; may be given twice"},
        parity},
       run_terms},
      eval_command(),
      check_command(),
      {"guess",
       "The recurrence of lowest order that a list of terms satisfies",
       "--solve '1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862'",
       {{"--from", "K", "The index of the first term"},
        {"--solve", "", "Go on to the closed form"},
        {"--ode", "", "Guess the differential equation of the generating function instead"},
        {"--checkpoint", "FILE", "Keep the work so far in this file, and resume from it"}},
       run_guess},
      {"op",
       "Arithmetic on operators: products, lclm, gcrd, symprod, rquo, rrem, to_rec and to_ode",
       "'lclm(Sn - 2, Sn - n - 1)'",
       {},
       run_op},
      {"invert",
       "A nested sum as a constant plus terms c^n M(f, n)",
       "'sum(binomial(2*i,i)*S([2],i)/i, i, 1, n)'",
       {},
       run_invert},
      {"convolve", "The Mellin convolution of two functions", "'plus(1/(1-x)); log(x)/(1+x)'", {}, run_convolve},
      {"genfun",
       "The generating function of a nested sum, in iterated integrals",
       "'S([2],n)/(n*binomial(2*n,n))'",
       {{"--from", "K", "The first index of the sum; 1 by default"}},
       run_genfun},
      {"series",
       "The expansion of f(x) at 0 with its general coefficient, or its first terms",
       "'GL([sqrt(1-t)/(1+t)], x)'",
       {{"--order", "K", "Only the terms up to this power"},
        {"--at", "0|1", "The end at which to expand, with --order"}},
       run_series},
      {"asympt",
       "The expansion of a nested sum or a Mellin transform for large n",
       "--order 4 'S([2,1], n)'",
       {{"--order", "K", "The terms down to 1/n^K; 3 by default"}, parity},
       run_asympt},
  };
  return table;
}

}  // namespace holomel::cli
