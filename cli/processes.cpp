#include "cli/processes.hpp"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <list>
#include <vector>

#include "holomel/errors.hpp"

namespace holomel::cli {
namespace {

using Clock = std::chrono::steady_clock;

class Child {
 public:
  Child(std::size_t index, const std::function<std::string(std::size_t)>& work) : index_(index) {
    std::array<int, 2> ends{};
    const pid_t parent = getpid();
    if (::pipe(ends.data()) != 0 || (id_ = fork()) < 0) {
      throw LimitExceeded(std::string("no further process can be started (use fewer --jobs): ") + strerror(errno));
    }
    close(ends[id_ == 0 ? 0 : 1]);
    if (id_ == 0) serve(ends[1], parent, work);
    pipe_ = ends[0];
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() {
    if (id_ > 0) stop();
    close(pipe_);
  }

  std::size_t index() const { return index_; }
  int pipe() const { return pipe_; }
  double age() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// Reads what has arrived; false once the child has ended.
  bool receive() {
    std::array<char, 65536> buffer{};
    const ssize_t size = read(pipe_, buffer.data(), buffer.size());
    if (size > 0) output_.append(buffer.data(), size);
    return size > 0 || (size < 0 && errno == EINTR);
  }

  Outcome outcome() {
    const int status = wait();
    if (status == 0) return {std::move(output_), ""};
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) return {"", "it was killed, perhaps for want of memory"};
    return {"", std::string("an internal error, please report it: ") +
                    (WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "the process gave no result")};
  }

  void stop() {
    kill(id_, SIGKILL);
    wait();
  }

 private:
  [[noreturn]] void serve(int output, pid_t parent, const std::function<std::string(std::size_t)>& work) const {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    try {
      if (getppid() == parent && write_all(output, work(index_))) _exit(0);
    } catch (...) {
      _exit(2);  // unwinding would run the parent's destructors
    }
    _exit(1);
  }

  int wait() {
    int status = 0;
    while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
    }
    id_ = 0;
    return status;
  }

  std::size_t index_;
  pid_t id_ = 0;
  int pipe_ = -1;
  Clock::time_point start_ = Clock::now();
  std::string output_;
};

}  // namespace

bool write_all(int file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t size = write(file, text.data(), text.size());
    if (size < 0 && errno != EINTR) return false;
    if (size > 0) text.remove_prefix(size);
  }
  return true;
}

void run_in_processes(std::size_t count, std::size_t jobs, double seconds,
                      const std::function<std::string(std::size_t)>& work,
                      const std::function<void(std::size_t, const Outcome&)>& done) {
  constexpr int milliseconds_between_looks = 100;
  std::list<Child> children;
  for (std::size_t next = 0; next < count || !children.empty();) {
    while (next < count && children.size() < jobs) children.emplace_back(next++, work);
    std::vector<pollfd> pipes;
    for (const Child& child : children) pipes.push_back({child.pipe(), POLLIN, 0});
    poll(pipes.data(), pipes.size(), milliseconds_between_looks);
    auto child = children.begin();
    for (const pollfd& pipe : pipes) {
      if (pipe.revents != 0 && !child->receive()) {
        done(child->index(), child->outcome());
      } else if (pipe.revents == 0 && seconds > 0 && child->age() > seconds) {
        child->stop();
        done(child->index(), {"", "the time limit is used up (--timeout)"});
      } else {
        ++child;
        continue;
      }
      child = children.erase(child);
    }
  }
}

}  // namespace holomel::cli
