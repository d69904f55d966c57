#include "cli/report.hpp"

#include <nlohmann/json.hpp>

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

Report& Report::line(const std::string& text) {
  text_ += text + "\n";
  return *this;
}

std::string Report::json() const { return members_->object.dump(-1, ' ', false, Json::error_handler_t::replace); }

}  // namespace holomel::cli
