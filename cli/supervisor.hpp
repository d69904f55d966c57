// The library looks at its limits between operations. This ends a command that overruns them inside one.
#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "holomel/errors.hpp"
#include "holomel/limits.hpp"

namespace holomel::cli {

/// The parts of an answer that are known before it is complete. Any thread may use it.
class Salvage {
 public:
  using Parts = std::vector<std::pair<std::string, std::string>>;

  void add(const std::string& title, const std::string& part);
  std::size_t size() const;
  /// Removes and returns all but the first `kept`.
  Parts take(std::size_t kept = 0);

 private:
  mutable std::mutex mutex_;
  Parts parts_;
};

/// Runs `work`, which must not throw, with a stack for the limit on nesting. If it overruns the time or the
/// memory, returns the cause and leaves it running; so `work` must own what it uses, and the process must end by _Exit.
std::optional<LimitExceeded> supervise(const Limits& limits, std::function<void()> work);

}  // namespace holomel::cli
