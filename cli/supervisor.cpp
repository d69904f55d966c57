#include "cli/supervisor.hpp"

#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <fstream>
#include <future>
#include <thread>

namespace holomel::cli {
namespace {

using namespace std::chrono_literals;

/// The library should get to stop by itself, since it can then hand over more.
constexpr double seconds_of_patience = 0.5;
constexpr double excess_of_memory = 1.1;

double resident_megabytes() {
  long size = 0;
  long resident = 0;
  std::ifstream("/proc/self/statm") >> size >> resident;
  return static_cast<double>(resident * sysconf(_SC_PAGESIZE) >> 20);
}

/// For all threads that start from now on. Only the pages that are used take memory.
void reserve_stacks([[maybe_unused]] long nesting) {
#ifdef __GLIBC__
  constexpr long least = 4096;
  constexpr long most = 1 << 18;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, (std::clamp(nesting, 0L, most) + least) * Limits::stack_bytes_per_level);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
#endif
}

}  // namespace

void Salvage::add(const std::string& title, const std::string& part) {
  const std::lock_guard lock(mutex_);
  parts_.emplace_back(title, part);
}

std::size_t Salvage::size() const {
  const std::lock_guard lock(mutex_);
  return parts_.size();
}

Salvage::Parts Salvage::take(std::size_t kept) {
  const std::lock_guard lock(mutex_);
  const auto first = parts_.begin() + static_cast<long>(std::min(kept, parts_.size()));
  Parts taken(std::make_move_iterator(first), std::make_move_iterator(parts_.end()));
  parts_.erase(first, parts_.end());
  return taken;
}

std::optional<LimitExceeded> supervise(const Limits& limits, std::function<void()> work) {
  reserve_stacks(limits.nesting);
  if (limits.seconds <= 0 && limits.megabytes <= 0 && limits.nesting <= Limits().nesting) {
    work();  // a thread would be a tenth of the time of a small job
    return std::nullopt;
  }
  const auto start = std::chrono::steady_clock::now();
  std::packaged_task<void()> task(std::move(work));
  const std::future<void> done = task.get_future();
  std::thread thread;
  try {
    thread = std::thread(std::move(task));
  } catch (const std::system_error&) {
    return LimitExceeded("no thread can be started, which is a limit of this machine");
  }
  while (done.wait_for(10ms) != std::future_status::ready) {
    const std::chrono::duration<double> age = std::chrono::steady_clock::now() - start;
    const bool late = limits.seconds > 0 && age.count() > limits.seconds + seconds_of_patience;
    const bool large =
        limits.megabytes > 0 && resident_megabytes() > excess_of_memory * static_cast<double>(limits.megabytes);
    if (!late && !large) continue;
    thread.detach();
    return LimitExceeded(late ? "the time limit is used up (--timeout)"
                              : "the memory in MB passes the limit of " + std::to_string(limits.megabytes) +
                                    " (raise it with --max-memory)");
  }
  thread.join();
  return std::nullopt;
}

}  // namespace holomel::cli
