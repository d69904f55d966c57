// The module holomel._core: the public interface with plain dictionaries for its results. The objects are in Python.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "holomel/check.hpp"
#include "holomel/translation.hpp"

namespace holomel::python {
namespace {

namespace py = pybind11;
using namespace py::literals;
using Texts = std::vector<std::string>;

/// Unwinds the computation; the exception of the signal handler waits in the interpreter.
struct Interrupted {};

void poll_signals() {
  const py::gil_scoped_acquire lock;
  if (PyErr_CheckSignals() != 0) throw Interrupted();
}

template <class Compute>
auto unlocked(const Compute& compute) {
  const py::gil_scoped_release release;
  return compute();
}

class Settings {
 public:
  explicit Settings(py::dict values) : values_(std::move(values)) {}

  template <class T>
  T get(const char* key, T otherwise = {}) const {
    return values_.contains(key) && !values_[key].is_none() ? values_[key].cast<T>() : otherwise;
  }

  Options options() const {
    Options result;
    result.method = static_cast<Method>(get<int>("method"));
    result.parity = static_cast<Parity>(get<int>("parity"));
    result.steps = get<bool>("steps");
    result.identify = get<bool>("identify");
    result.jobs = get("jobs", result.jobs);
    Limits& limits = result.limits;
    limits = {get("max_degree", limits.degree),
              get("max_weight", limits.weight),
              get("max_digits", limits.digits),
              get("max_field_degree", limits.field_degree),
              get("max_terms", limits.terms),
              get("max_nesting", limits.nesting),
              get("max_input", limits.input_megabytes),
              get<double>("timeout"),
              get<long>("max_memory"),
              poll_signals};
    return result;
  }

  Conventions conventions() const {
    return {get<std::string>("var"), get<long>("shift"), get<bool>("plus"), "holomel", false};
  }

 private:
  py::dict values_;
};

/// Results as dictionaries, in the user's names.
struct Restorer {
  const Translation& translation;

  py::object operator()(const std::string& text) const { return py::str(translation.restore(text)); }

  template <class T>
  py::object operator()(const std::optional<T>& value) const {
    return value ? (*this)(*value) : py::none();
  }

  template <class T>
  py::object operator()(const std::vector<T>& values) const {
    py::list list;
    for (const T& value : values) list.append((*this)(value));
    return list;
  }

  py::object operator()(const std::map<long, std::string>& terms) const {
    py::dict dict;
    for (const auto& [n, term] : terms) dict[py::int_(n)] = (*this)(term);
    return dict;
  }

  py::object operator()(const std::pair<std::string, std::string>& step) const {
    return py::make_tuple(step.first, (*this)(step.second));
  }

  py::object operator()(const Formula& f) const {
    return py::dict("result"_a = (*this)(f.result), "valid_from"_a = f.valid_from, "initial"_a = (*this)(f.initial),
                    "steps"_a = (*this)(f.steps), "identified_digits"_a = f.identified_digits,
                    "two_sided"_a = f.two_sided);
  }

  py::object operator()(const RecurrenceRelation& r) const {
    return py::dict("coefficients"_a = (*this)(r.coefficients), "rhs"_a = (*this)(r.rhs), "valid_from"_a = r.valid_from,
                    "initial"_a = (*this)(r.initial));
  }

  py::object operator()(const DifferentialEquation& equation) const { return (*this)(equation.coefficients); }

  py::object operator()(const Solutions& s) const {
    return py::dict("basis"_a = (*this)(s.basis), "particular"_a = (*this)(s.particular), "valid_from"_a = s.valid_from,
                    "unsolved"_a = (*this)(s.unsolved));
  }

  py::object operator()(const Operator& a) const {
    return py::dict("generator"_a = (*this)(a.generator), "coefficients"_a = (*this)(a.coefficients),
                    "factors"_a = (*this)(a.factors));
  }

  py::object operator()(const Guessed& g) const {
    return py::dict("recurrence"_a = (*this)(g.recurrence), "closed_form"_a = (*this)(g.closed_form),
                    "equation"_a = (*this)(g.differential_equation), "order"_a = g.order, "degree"_a = g.degree,
                    "terms_used"_a = g.terms_used, "confirmations"_a = g.confirmations);
  }

  py::object operator()(const Row& row) const {
    return py::make_tuple(row.value.text, row.value.real, row.value.imaginary, row.value.bound);
  }

  py::object operator()(Finding f) const {
    f.point = translation.users_point(f.point, f.line);
    return py::make_tuple(f.label, f.line, to_text(f.verdict), f.digits, f.text());
  }
};

py::object compute(const std::string& command, Translation& translation, const Settings& settings,
                   const Options& options) {
  const std::string input = unlocked([&] { return translation.input(options); });
  const auto result = [&](const auto& work) { return Restorer{translation}(unlocked(work)); };
  const auto first = settings.get<std::optional<long>>("first");
  const auto last = settings.get<std::optional<long>>("last");
  const auto order = settings.get<std::optional<long>>("order");
  const long end = settings.get<long>("at");
  const long digits = settings.get("digits", default_digits);
  if (command == "rec") return result([&] { return rec(input, options); });
  if (command == "ode") return result([&] { return ode(input, options); });
  if (command == "op") return result([&] { return op(input, options); });
  if (command == "terms") return result([&] { return terms(input, first, last, options); });
  if (command == "solve" && !has_initial_values(input)) return result([&] { return solve_all(input, options); });
  if (command.starts_with("guess")) {
    const GuessRequest request{static_cast<GuessRequest::Kind>(settings.get<int>("kind")), first,
                               settings.get<std::string>("checkpoint")};
    return result([&] { return guess(input, request, options); });
  }
  if (command == "check") {
    CheckOptions how{digits};
    how.points = settings.get("points", how.points);
    how.proof_seconds = settings.get("proof_seconds", how.proof_seconds);
    how.verify = settings.get<bool>("verify");
    return result([&] { return check(input, how, options); });
  }
  if (command == "eval") {
    auto points = settings.get<std::vector<Assignment>>("assignments");
    for (Assignment& point : points) {
      for (auto& [name, value] : point) name = translation.standard_name(name);
    }
    return result([&] { return tabulate(input, points, digits, options); });
  }
  return result([&]() -> Formula {
    if (command == "mellin") return mellin(input, options);
    if (command == "solve") return solve(input, options);
    if (command == "invert") return invert(input, options);
    if (command == "convolve") return convolve(input, options);
    if (command == "genfun") return genfun(input, first.value_or(1), options);
    if (command == "asympt") return asympt(input, order.value(), options);
    if (command == "series") return order ? truncated_series(input, *order, end, options) : series(input, options);
    return simplify(input, options);
  });
}

/// Raises the exception of holomel.errors that has the same name.
[[noreturn]] void throw_to_python(const Error& error, const std::string& explanation, const py::dict& known = {}) {
  const char* name = dynamic_cast<const LimitExceeded*>(&error) != nullptr  ? "LimitExceeded"
                     : dynamic_cast<const BadInput*>(&error) != nullptr     ? "BadInput"
                     : dynamic_cast<const NoClosedForm*>(&error) != nullptr ? "NoClosedForm"
                                                                            : "Unsupported";
  const py::object type = py::module_::import("holomel.errors").attr(name);
  const py::object exception = type(py::bytes(explanation).attr("decode")("utf-8", "replace"));
  exception.attr("known") = known;
  PyErr_SetObject(type.ptr(), exception.ptr());
  throw py::error_already_set();
}

py::dict run_one(const std::string& command, Translation& translation, const Settings& settings) {
  py::dict answer("variables"_a = py::make_tuple(translation.users_name("x"), translation.users_name("n")));
  const Restorer restored{translation};
  std::vector<std::pair<std::string, std::string>> partial;
  Options options = settings.options();
  options.found = [&](const std::string& title, const std::string& part) { partial.emplace_back(title, part); };
  try {
    answer["value"] = compute(command, translation, settings, options);
    return answer;
  } catch (const LimitExceeded& error) {
    answer["partial"] = command == "eval" || command == "check" ? py::cast(partial) : restored(partial);
    throw_to_python(error, translation.explain(error), answer);
  } catch (const NoNestedSums& proof) {
    answer["recurrence"] = restored(proof.recurrence());
    answer["solutions"] = restored(proof.solutions());
    throw_to_python(proof, translation.explain(proof), answer);
  } catch (const NoIteratedIntegrals& proof) {
    answer["equation"] = restored(proof.equation());
    throw_to_python(proof, translation.explain(proof), answer);
  } catch (const Error& error) {
    throw_to_python(error, translation.explain(error));
  }
}

/// Runs `work`, whose errors have their places in `input`.
py::object guarded(const std::string& input, const std::function<py::object()>& work) {
  try {
    return work();
  } catch (const Interrupted&) {
    throw py::error_already_set();
  } catch (const Error& error) {
    throw_to_python(error, explain(error, input));
  }
}

py::object run(const std::string& command, const std::string& input, const py::dict& values) {
  return guarded(input, [&] {
    const Settings settings(values);
    const Conventions conventions = settings.conventions();
    const Options options = settings.options();
    auto translations = unlocked([&] { return Translation::of(command, input, conventions, options); });
    if (translations.size() > 1) {
      throw BadInput("the input has several named expressions; split it with holomel.read_named");
    }
    return run_one(command, translations[0], settings);
  });
}

py::object read_named(const std::string& input) {
  return guarded(input, [&] {
    py::dict texts;
    for (const auto& [name, text] : named_expressions(input)) texts[py::str(name)] = text;
    return texts;
  });
}

py::object write_expression(const std::string& text, const std::string& dialect) {
  return guarded(text, [&] { return py::str(written(text, dialect)); });
}

py::object write_recurrence(const Texts& coefficients, const std::string& rhs, long valid_from,
                            const std::map<long, std::string>& initial, const std::string& dialect,
                            const std::string& variable) {
  return guarded("", [&] {
    return py::str(written(RecurrenceRelation{coefficients, rhs, valid_from, initial}, dialect, variable));
  });
}

py::object write_differential(const Texts& coefficients, const std::string& dialect, const std::string& variable) {
  return guarded("", [&] { return py::str(written(DifferentialEquation{coefficients}, dialect, variable)); });
}

py::object read_batch(const std::string& bytes) {
  return guarded(bytes, [&] {
    py::dict texts;
    for (const BatchLine& line : batch_lines(bytes)) texts[py::str(line.label)] = line.text;
    return texts;
  });
}

}  // namespace
}  // namespace holomel::python

PYBIND11_MODULE(_core, module) {
  using namespace holomel::python;
  module.def("version", holomel::version);
  module.def("run", run);
  module.def("read_named", read_named);
  module.def("read_batch", read_batch);
  module.def("write_expression", write_expression);
  module.def("write_recurrence", write_recurrence);
  module.def("write_differential", write_differential);
}
