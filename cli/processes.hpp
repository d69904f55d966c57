// Pieces of work in processes of their own, so that none can crash the rest or outlast its time.
#pragma once

#include <functional>
#include <string>

namespace holomel::cli {

struct Outcome {
  std::string output;
  std::string failure;  ///< why there is no output; otherwise empty
};

/// Calls work(0), ..., work(count - 1), each in a child process, up to `jobs` at a time, and `done` in this process as
/// each ends. A child is killed after `seconds`, unless that is 0. The caller must have no other threads.
void run_in_processes(std::size_t count, std::size_t jobs, double seconds,
                      const std::function<std::string(std::size_t)>& work,
                      const std::function<void(std::size_t, const Outcome&)>& done);

/// Whether the whole text could be written to the file descriptor.
bool write_all(int file, std::string_view text);

}  // namespace holomel::cli
