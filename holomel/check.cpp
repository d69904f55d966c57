#include "holomel/check.hpp"

#include <fmt/core.h>

#include <array>

#include "algebra/parallel.hpp"
#include "holomel/results.hpp"
#include "notation/digits.hpp"
#include "notation/identity.hpp"

namespace holomel {
namespace {

constexpr long wanted_points = 4;
constexpr std::size_t tried_points = 12;
/// Once the normal form says that the sides differ, the search for a point that shows it goes this far.
constexpr std::size_t searched_points = 64;
constexpr long searched_digits = 160;
constexpr long shown_digits = 15;

struct Line {
  long number;
  std::string label, identity;
};

/// The label becomes blanks, so that the columns stay those of the file.
std::vector<Line> lines_of(std::string_view text) {
  constexpr const char* blanks = " \t\r";
  std::vector<Line> lines;
  for (long number = 1; !text.empty(); ++number) {
    const std::string_view whole = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(whole.size() + 1, text.size()));
    std::string line(whole.substr(0, whole.find('#')));
    const std::size_t start = line.find_first_not_of(blanks);
    if (start == std::string::npos) continue;
    std::string label = "line " + std::to_string(number);
    if (const std::size_t colon = line.find(':'); colon != std::string::npos) {
      if (colon > start) label = line.substr(start, line.find_last_not_of(blanks, colon - 1) + 1 - start);
      line.replace(0, colon + 1, colon + 1, ' ');
    }
    lines.push_back({number, std::move(label), std::move(line)});
  }
  return lines;
}

std::string cause_of(const Error& error) {
  return error.place().line == 0 ? error.what() : fmt::format("column {}: {}", error.place().column, error.what());
}

class Judge {
 public:
  Judge(const Identity& identity, const CheckOptions& how, Finding& finding)
      : identity_(identity), how_(how), finding_(finding), approximator_(identity.definitions) {}

  void run() {
    const bool constant = identity_.names.empty();
    for (std::size_t i = 0; i < (constant ? 1 : tried_points) && agreeing_ < wanted_points; ++i) {
      if (!test(identity_.sample(i), how_.digits)) break;
    }
    if (agreeing_ == 0 && by_mean_ && !is_refuted()) refute(*by_mean_, 0);
    if (is_refuted()) return;
    const Proof proof = attempt_proof();
    for (const long n : proof.exceptions) {
      Point point = identity_.sample(0);
      point["n"] = tree_of(n);
      if (!is_refuted()) test(point, how_.digits);
    }
    for (std::size_t i = 0;
         proof.result == Proof::Result::nonzero && !is_refuted() && i < (constant ? 1 : searched_points); ++i) {
      if (!test(identity_.sample(i), i < 2 ? searched_digits : how_.digits)) break;
    }
    if (!is_refuted()) conclude(proof);
  }

 private:
  bool is_refuted() const { return finding_.verdict == Verdict::refuted; }

  /// Whether further points are worth a test.
  bool test(const Point& point, long digits) {
    try {
      const Comparison found = compare(approximator_, identity_, point, digits);
      if (found.result == Comparison::Result::differ) refute(point, found.digits);
      if (found.result == Comparison::Result::differ_by_mean) by_mean_ = point;
      if (found.result == Comparison::Result::agree) ++agreeing_;
      return !is_refuted();
    } catch (const Error& error) {
      Budget::checkpoint();
      if (finding_.reason.empty()) finding_.reason = cause_of(error);
      return dynamic_cast<const BadInput*>(&error) != nullptr;
    }
  }

  void refute(const Point& point, long same_digits) {
    const auto shown = [&](const Tree& side) {
      const auto value =
          if_supported([&] { return digits_of(approximator_, side, point, same_digits + shown_digits); });
      return value ? value->text() : "?";
    };
    finding_ = {finding_.label, finding_.line,         Verdict::refuted,       same_digits,
                to_text(point), shown(identity_.left), shown(identity_.right), ""};
  }

  Proof attempt_proof() const {
    if (how_.proof_seconds <= 0) return {};
    try {
      return within_seconds(how_.proof_seconds, [&] { return prove(identity_); }).value_or(Proof());
    } catch (const Error&) {  // the numbers have said all that is known
      Budget::checkpoint();
      return {};
    }
  }

  void conclude(const Proof& proof) {
    if (proof.result == Proof::Result::nonzero) {
      finding_.reason = "the normal forms differ, but no point was found that shows it";
      return;
    }
    const bool proved = proof.result == Proof::Result::zero && proof.exceptions.empty();
    if (!proved && agreeing_ < (identity_.names.empty() ? 1 : 2)) return;
    finding_.verdict = proved ? Verdict::proved : Verdict::agrees;
    finding_.digits = agreeing_ > 0 ? how_.digits : 0;
    finding_.reason = by_mean_ ? "at " + to_text(*by_mean_) + " as the mean of the two paths only" : "";
  }

  const Identity& identity_;
  const CheckOptions& how_;
  Finding& finding_;
  Approximator approximator_;
  long agreeing_ = 0;
  std::optional<Point> by_mean_;
};

Finding judge(const Line& line, const CheckOptions& how) {
  Finding finding{line.label, line.number, Verdict::undecided, 0, "", "", "", ""};
  std::optional<Identity> identity;
  try {
    identity.emplace(line.identity);
  } catch (const Error& error) {
    finding.verdict = Verdict::unreadable;
    finding.reason = cause_of(error);
    return finding;
  }
  Judge(*identity, how, finding).run();
  return finding;
}

std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : text) {
    const bool special = c == '&' || c == '<' || c == '>' || c == '"';
    result += special ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c >= 0 && c < ' ' ? ' ' : c);
  }
  return result;
}

}  // namespace

std::string to_text(Verdict verdict) {
  constexpr std::array names{"proved", "agrees", "false", "undecided", "unreadable"};
  return names.at(static_cast<std::size_t>(verdict));
}

std::string Finding::text() const {
  std::string result = to_text(verdict);
  if (verdict == Verdict::agrees) result += fmt::format(" to {} digits", digits);
  if (verdict == Verdict::refuted)
    result += fmt::format("{}: left {}, right {}", point.empty() ? "" : " at " + point, left, right);
  return reason.empty() ? result : result + (verdict <= Verdict::agrees ? ", " : ": ") + reason;
}

std::vector<Finding> check(std::string_view identities, const CheckOptions& how, const Options& options) {
  return guarded(options, [&] {
    precision_for(how.digits);
    const std::vector<Line> lines = lines_of(identities);
    return parallel_map(std::ssize(lines), how.jobs, [&](long i) { return judge(lines[i], how); });
  });
}

std::string junit_report(const std::vector<Finding>& findings) {
  const auto count = [&](Verdict verdict) { return std::ranges::count(findings, verdict, &Finding::verdict); };
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuite name=\"holomel check\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n",
      findings.size(), count(Verdict::refuted), count(Verdict::unreadable), count(Verdict::undecided));
  for (const Finding& finding : findings) {
    constexpr std::array elements{"", "", "failure", "skipped", "error"};
    const std::string element = elements.at(static_cast<std::size_t>(finding.verdict));
    const std::string text = escaped(finding.text());
    xml += fmt::format(
        "  <testcase classname=\"identities\" name=\"{}\" line=\"{}\">{}</testcase>\n", escaped(finding.label),
        finding.line,
        element.empty() ? "<system-out>" + text + "</system-out>" : fmt::format("<{} message=\"{}\"/>", element, text));
  }
  return xml + "</testsuite>\n";
}

}  // namespace holomel
