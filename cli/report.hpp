// What a command has to say, both as text and as one JSON object.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace holomel::cli {

class Report {
 public:
  Report();
  Report(Report&&) noexcept;
  Report& operator=(Report&&) noexcept;
  ~Report();

  /// JSON members, in the order given. A missing string is null.
  Report& set(const std::string& key, const std::string& value);
  Report& set(const std::string& key, const std::optional<std::string>& value);
  Report& set(const std::string& key, long value);
  Report& set(const std::string& key, const std::vector<std::string>& values);
  Report& set(const std::string& key, const std::map<long, std::string>& values);
  Report& set(const std::string& key, const Report& object);
  Report& set(const std::string& key, const std::vector<Report>& objects);
  Report& set_flag(const std::string& key, bool value);

  /// The strings or numbers of a member, by their index or integer key. Empty if it is missing or null.
  std::map<long, std::string> get(const std::string& key) const;

  /// A line of the text. A remark starts with #, so the text reads back as the result alone.
  Report& line(const std::string& text);
  Report& remark(const std::string& text) { return line("# " + text); }

  const std::string& text() const { return text_; }
  std::string json() const;

  int status = 0;
  std::string complaint;  ///< for standard error

 private:
  struct Members;
  std::unique_ptr<Members> members_;
  std::string text_;
};

}  // namespace holomel::cli
