#include "cli/verification.hpp"

#include <array>

namespace holomel::cli {
namespace {

Answer answer_of(const Command& command, const Request& request, const Report& report) {
  const auto one = [&](const std::string& key) {
    const auto found = report.get(key);
    return found.empty() ? std::nullopt : std::optional(found.begin()->second);
  };
  const auto list = [&](const std::string& key) {
    std::vector<std::string> items;
    for (const auto& entry : report.get(key)) items.push_back(entry.second);
    return items;
  };
  Answer answer;
  answer.result = one("result");
  answer.valid_from = std::stol(one("valid_from").value_or("0"));
  answer.terms = report.get("initial");
  for (const auto& [position, term] : report.get("terms"))
    answer.terms[std::stol(one("from").value_or("0")) + position] = term;
  answer.coefficients = list("coefficients");
  answer.rhs = one("rhs").value_or("0");
  answer.basis = list("basis");
  answer.particular = one("particular");
  answer.from = request.integer("--from");
  answer.approximate = command.name == "asympt" || request.has("--order");
  answer.two_sided = one("two_sided").has_value();
  answer.end = request.text("--at") == "1" ? 1 : 0;
  return answer;
}

}  // namespace

Report object_of(const Verification& verification) {
  constexpr std::array outcomes{"agrees", "differs", "impossible"};
  Report object;
  object.set("outcome", std::string(outcomes.at(static_cast<std::size_t>(verification.outcome))));
  object.set("digits", verification.digits).set("points", verification.points);
  if (verification.outcome == Verification::Outcome::differs) {
    object.set("point", verification.point).set("left", verification.left).set("right", verification.right);
  }
  if (!verification.reason.empty()) object.set("reason", verification.reason);
  return object;
}

void add_verification(Report& report, const Verification& verification) {
  report.set("verification", object_of(verification)).remark(verification.text());
  if (verification.outcome != Verification::Outcome::differs) return;
  report.status = 1;
  report.complaint = verification.text() + "; please report this input";
}

void verify_report(const Command& command, const Request& request, Report& report) {
  if (command.name == "eval" || command.name == "check") return;
  const Answer answer = answer_of(command, request, report);
  // A guessed differential equation is about a function that the terms do not define.
  add_verification(report,
                   verify(request.has("--ode") ? "op" : command.name, request.input, answer, request.options()));
}

}  // namespace holomel::cli
