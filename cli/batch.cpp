// The output of a batch is also its journal: each result is one line, and a line counts once it has its end.
#include "cli/batch.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <iostream>
#include <thread>

#include "cli/processes.hpp"

namespace holomel::cli {
namespace {

constexpr long format_version = 1;
/// A line stops itself at its time limit. It is killed if it has not done so this much later.
constexpr double seconds_of_grace = 2;

/// The FNV-1a hash of all that the results depend on. Limits may change between runs.
std::string job_of(const Command& command, const Request& request, const std::vector<BatchLine>& lines) {
  std::string text = command.name;
  for (const auto& [flag, value] : request.flags) {
    const bool free = flag.starts_with("--max-") || flag == "--timeout" || flag == "--jobs" || flag == "--batch" ||
                      flag == "--output" || flag == "--resume";
    if (!free) text += "\n" + flag + "=" + value;
  }
  for (const BatchLine& line : lines) text += "\n" + std::to_string(line.place.line) + line.label + ":" + line.text;
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  std::string digits;
  for (int shift = 60; shift >= 0; shift -= 4) digits += "0123456789abcdef"[(hash >> shift) & 15];
  return digits;
}

/// How the results are written, and recognised again.
class Records {
 public:
  Records(bool json, std::string job, const std::vector<BatchLine>& lines) : json_(json), job_(std::move(job)) {
    for (std::size_t i = 0; i < lines.size(); ++i) index_of_[key_of(lines[i])] = i;
  }

  /// What an output file starts with: its first line in text, and the start of each line in JSON.
  std::string opening() const {
    const std::string format = std::to_string(format_version);
    return json_ ? R"({"format":)" + format + R"(,"job":")" + job_ + R"(","line":)"
                 : "# holomel batch, format " + format + ", job " + job_ + "\n";
  }

  std::string record(const BatchLine& line, const Report& report) const {
    const std::string status = std::to_string(report.status);
    const std::string message = report.complaint.substr(0, report.complaint.find('\n'));
    if (!json_) {
      const std::string failure = "  # status " + status + (message.empty() ? "" : ": " + message);
      return key_of(line) + " " + report.one_line() + (report.status == 0 ? "" : failure) + "\n";
    }
    Report head;
    head.set("label", line.label);
    if (!message.empty()) head.set("message", message);
    const auto members = [](const std::string& object) {
      return object.size() > 2 ? "," + object.substr(1, object.size() - 2) : "";
    };
    return key_of(line) + R"("status":)" + status + members(head.json()) + members(report.json()) + "}\n";
  }

  /// The position in the batch and the status of a record.
  std::optional<std::pair<std::size_t, int>> identify(std::string_view record) const {
    const std::size_t end = json_ ? record.find(',', opening().size()) : record.find(':');
    const auto found = index_of_.find(std::string(record.substr(0, end + 1)));
    if (found == index_of_.end()) return std::nullopt;
    const std::string_view mark = json_ ? R"("status":)" : "  # status ";
    const std::size_t at = record.find(mark, end);
    return std::pair(found->second, at != std::string_view::npos && at + mark.size() < record.size()
                                        ? record[at + mark.size()] - '0'
                                        : 0);
  }

 private:
  std::string key_of(const BatchLine& line) const {
    return json_ ? opening() + std::to_string(line.place.line) + "," : line.label + ":";
  }

  bool json_;
  std::string job_;
  std::map<std::string, std::size_t> index_of_;
};

/// Standard output, or a file that no other batch writes at the same time.
class Output {
 public:
  explicit Output(const std::optional<std::string>& path) : name_(path.value_or("standard output")) {
    if (!path) return;
    file_ = open(path->c_str(), O_RDWR | O_CREAT | O_APPEND, 0666);
    if (file_ < 0) fail();
    // Child processes do not inherit this kind of lock, so it ends with this process.
    if (lockf(file_, F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN)) {
      throw BadInput("another batch is writing to " + name_);
    }
  }
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output() {
    if (file_ != STDOUT_FILENO) close(file_);
  }

  std::string contents() const {
    std::string text(std::filesystem::is_regular_file(name_) ? std::filesystem::file_size(name_) : 0, '\0');
    for (std::size_t size = 0; size < text.size();) {
      const ssize_t more = pread(file_, text.data() + size, text.size() - size, static_cast<off_t>(size));
      if (more <= 0) fail();
      size += more;
    }
    return text;
  }

  void cut(std::size_t size) const {
    if (ftruncate(file_, static_cast<off_t>(size)) != 0) fail();
  }

  void add(std::string_view text) const {
    if (!write_all(file_, text)) fail();
  }

 private:
  [[noreturn]] void fail() const { throw BadInput("cannot write to " + name_ + ": " + strerror(errno)); }

  std::string name_;
  int file_ = STDOUT_FILENO;
};

/// The status of each line that an earlier run has finished. A torn last line is cut off.
std::map<std::size_t, int> open_journal(const Request& request, const Output& output, const Records& records) {
  const std::string path = *request.text("--output");
  const std::string text = output.contents();
  const std::string opening = records.opening();
  if (!text.empty() && !request.has("--resume")) {
    throw BadInput(path + " exists; continue it with --resume, or remove it");
  }
  if (!text.starts_with(opening) && !opening.starts_with(text)) {
    throw BadInput(path + " is not the output of this batch: the lines, the command or its options differ");
  }
  const bool has_header = !request.has("--json");
  const std::size_t whole = text.rfind('\n') + 1;
  std::map<std::size_t, int> finished;
  for (std::size_t start = has_header ? opening.size() : 0, number = has_header ? 2 : 1; start < whole; ++number) {
    const std::size_t end = text.find('\n', start);
    const auto found = records.identify(std::string_view(text).substr(start, end - start));
    if (!found) throw BadInput("line " + std::to_string(number) + " of " + path + " is no result of this batch");
    finished.insert(*found);
    start = end + 1;
  }
  if (whole < text.size()) output.cut(whole);
  if (whole == 0 && has_header) output.add(opening);
  return finished;
}

/// Blank lines and spaces in front give errors their places in the file.
Request request_for(const BatchLine& line, const Request& batch) {
  Request request{std::string(line.place.line - 1, '\n') + std::string(line.place.column - 1, ' ') + line.text,
                  batch.flags};
  request.flags.emplace("--jobs", "1");
  return request;
}

}  // namespace

int run_batch(const Command& command, const Request& request) {
  for (const std::string flag : {"--checkpoint", "--junit"}) {
    if (request.has(flag)) throw BadInput(flag + " names one file, which the lines of a batch cannot share");
  }
  if (request.has("--resume") && !request.has("--output")) throw BadInput("--resume needs --output");
  const Options options = request.options();
  if (command.name != "terms") declarations("", request.text("--to").value_or("holomel"));  // a typo fails at once
  const std::vector<BatchLine> lines = batch_lines(request.input);
  if (lines.empty()) throw BadInput("the batch has no lines");

  const Records records(request.has("--json"), job_of(command, request, lines), lines);
  const Output output(request.text("--output"));
  std::map<std::size_t, int> statuses;
  if (request.has("--output")) statuses = open_journal(request, output, records);
  std::vector<const BatchLine*> waiting;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (!statuses.contains(i)) waiting.push_back(&lines[i]);
  }

  const auto work = [&](std::size_t i) {
    return records.record(*waiting[i], run(command, request_for(*waiting[i], request)));
  };
  const auto done = [&](std::size_t i, const Outcome& outcome) {
    Report failure;
    failure.status = Unsupported("").status();
    failure.set("error", outcome.failure).complaint = outcome.failure;
    const std::string record = outcome.failure.empty() ? outcome.output : records.record(*waiting[i], failure);
    output.add(record);
    statuses.insert(records.identify(record).value());
  };
  constexpr long most_jobs = 256;
  const long jobs =
      std::clamp<long>(options.jobs > 0 ? options.jobs : std::thread::hardware_concurrency(), 1, most_jobs);
  const double seconds = options.limits.seconds;
  run_in_processes(waiting.size(), jobs, seconds > 0 ? seconds + seconds_of_grace : 0, work, done);

  const auto has_failed = [](const auto& entry) { return entry.second != 0; };
  const auto first = std::ranges::find_if(statuses, has_failed);
  if (first == statuses.end()) return 0;
  std::cerr << "holomel: " << std::ranges::count_if(statuses, has_failed) << " of " << lines.size()
            << " lines failed; the first is " << lines[first->first].label << "\n";
  return first->second;
}

}  // namespace holomel::cli
