#include "cli/report.hpp"

#include <nlohmann/json.hpp>

#include "cli/statements.hpp"

namespace holomel::cli {

using Json = nlohmann::ordered_json;

struct Report::Members {
  Json object = Json::object();
};

Report::Report() : members_(std::make_unique<Members>()) {}
Report::Report(Report&&) noexcept = default;
Report& Report::operator=(Report&&) noexcept = default;
Report::~Report() = default;

Report& Report::set(const std::string& key, const std::string& value) {
  members_->object[key] = value;
  return *this;
}

Report& Report::set(const std::string& key, const std::optional<std::string>& value) {
  members_->object[key] = value ? Json(*value) : Json();
  return *this;
}

Report& Report::set(const std::string& key, long value) {
  members_->object[key] = value;
  return *this;
}

Report& Report::set(const std::string& key, const std::vector<std::string>& values) {
  members_->object[key] = values;
  return *this;
}

Report& Report::set(const std::string& key, const std::map<long, std::string>& values) {
  Json& object = members_->object[key] = Json::object();
  for (const auto& [index, value] : values) object[std::to_string(index)] = value;
  return *this;
}

Report& Report::set(const std::string& key, const Report& object) {
  members_->object[key] = object.members_->object;
  return *this;
}

Report& Report::set(const std::string& key, const std::vector<Report>& objects) {
  Json& array = members_->object[key] = Json::array();
  for (const Report& object : objects) array.push_back(object.members_->object);
  return *this;
}

Report& Report::set_flag(const std::string& key, bool value) {
  members_->object[key] = value;
  return *this;
}

std::map<long, std::string> Report::get(const std::string& key) const {
  std::map<long, std::string> values;
  const Json member = members_->object.value(key, Json());
  for (const auto& item : member.items()) {
    const Json& value = item.value();
    values[member.is_structured() ? std::stol(item.key()) : 0] =
        value.is_string() ? value.get<std::string>() : value.dump();
  }
  return values;
}

Report& Report::line(Content content) {
  lines_.push_back({std::nullopt, std::move(content)});
  return *this;
}

Report& Report::remark(const std::string& words, const std::string& formula) {
  lines_.push_back({words, formula});
  return *this;
}

std::string Report::Line::text() const {
  const auto own_notation = []<class T>(const T& item) -> std::string {
    if constexpr (std::is_same_v<T, std::string>) {
      return item;
    } else {
      return item.text();
    }
  };
  return remark.value_or("") + std::visit(own_notation, content);
}

void Report::translate(const Translation& translation) {
  dialect_ = translation.conventions().dialect;
  const bool foreign = dialect_ != "holomel";
  Json& object = members_->object;
  for (const char* key :
       {"result", "initial", "coefficients", "rhs", "basis", "particular", "unsolved", "terms", "generator"}) {
    if (!object.contains(key)) continue;
    for (Json& item : object[key]) {
      if (item.is_string()) item = translation.write(item.get<std::string>());
    }
  }
  if (object.contains("factors")) {  // their products do not commute, which other systems would not know
    for (Json& factor : object["factors"]) factor = translation.restore(factor.get<std::string>());
  }
  if (object.contains("steps")) {
    for (Json& step : object["steps"]) step["object"] = translation.restore(step["object"].get<std::string>());
  }
  for (Line& line : lines_) {
    const std::string* formula = std::get_if<std::string>(&line.content);
    if (const std::size_t index = line.remark.value_or("").find(" n "); index != std::string::npos) {
      line.remark->replace(index + 1, 1, translation.users_name("n"));
    }
    if (formula != nullptr && formula->empty()) continue;
    // An equation in a remark is for the reader, not for a solver.
    const bool aside = line.remark && line.text().find('=', line.remark->size()) != std::string::npos;
    const std::string text = aside
                                 ? translation.restore(*formula)
                                 : std::visit([&](const auto& item) { return translation.write(item); }, line.content);
    if (formula == nullptr && foreign) object["equation"] = text;
    line.content = text;
  }
  if (foreign) object["dialect"] = dialect_;
}

void Report::define(const std::string& name) {
  Json& object = members_->object;
  const auto is_result = [](const Line& line) { return !line.remark; };
  const bool one_formula = object.contains("result");
  long count = 0;
  std::string all;
  for (Line& line : lines_) {
    if (!is_result(line)) continue;
    all += line.text() + "\n";
    if (one_formula && !name.empty()) {
      line.content = definition(name, line.text(), dialect_);
    } else if (const std::string unnamed = "Local equation = "; line.text().starts_with(unnamed)) {
      if (!name.empty()) line.content = "Local " + name + " = " + line.text().substr(unnamed.size());
    } else if (dialect_ == "form") {
      std::string stem = name.empty() ? "result" : name;
      while (name.empty() && line.text().find(stem) != std::string::npos) stem += 's';
      line.content = definition(one_formula ? stem : stem + std::to_string(++count), line.text(), dialect_);
    }
  }
  if (!one_formula && !name.empty()) lines_.insert(lines_.begin(), {name, ""});
  if (std::string needed = declarations(all, dialect_); !needed.empty()) {
    object["declarations"] = needed;
    needed.pop_back();
    lines_.insert(lines_.begin(), {std::nullopt, needed});
  }
}

void Report::append(const Report& other) {
  lines_.insert(lines_.end(), other.lines_.begin(), other.lines_.end());
  if (other.dialect_ != "holomel") dialect_ = other.dialect_;
}

std::string Report::text() const {
  std::string text;
  for (const Line& line : lines_) text += (line.remark ? comment(line.text(), dialect_) : line.text()) + "\n";
  return text;
}

std::string Report::one_line() const {
  std::string results;
  std::string remarks;
  for (const Line& line : lines_) {
    std::string& part = line.remark ? remarks : results;
    part += (part.empty() ? "" : part.ends_with(';') ? " " : "; ") + line.text();
  }
  std::string text = results + (remarks.empty() ? "" : "  # " + remarks);
  std::ranges::replace(text, '\n', dialect_ == "sage" ? ';' : ' ');
  return text;
}

std::string Report::json() const { return members_->object.dump(-1, ' ', false, Json::error_handler_t::replace); }

}  // namespace holomel::cli
