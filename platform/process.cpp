#include "platform/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sched.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>

#include "platform/files.hpp"
#include "platform/signals.hpp"
#include "platform/stream.hpp"

namespace guldin {
namespace {

// An exception must never unwind into the parent's code.
// NOLINTNEXTLINE(bugprone-exception-escape)
[[noreturn]] void run_as_child(pid_t parent, const std::function<int()>& run) noexcept {
  end_with_parent();
  _exit(getppid() == parent ? run() : 0);  // the parent may have ended before prctl()
}

// The second number in one of the process's files, or 0. See proc(5).
double second_number(int process, const char* name) {
  std::ifstream file(fmt::format("/proc/{}/{}", process, name));
  std::uint64_t first = 0;
  std::uint64_t second = 0;
  file >> first >> second;
  return static_cast<double>(second);
}

}  // namespace

int process_id() { return getpid(); }

std::string program_path() { return std::filesystem::read_symlink("/proc/self/exe"); }

int available_cores() {
  cpu_set_t allowed{};
  return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : CPU_SETSIZE;
}

void set_environment_variable(const char* name, const std::string& value) { setenv(name, value.c_str(), 1); }

void replace_process(const std::string& program, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), program);
  std::vector<char*> pointers(arguments.size() + 1);
  for (std::size_t i = 0; i < arguments.size(); ++i) pointers[i] = arguments[i].data();
  execv(program.c_str(), pointers.data());
  throw std::system_error(errno, std::generic_category());
}

void end_with_parent() { prctl(PR_SET_PDEATHSIG, SIGKILL); }

void kill_this_process() {
  kill(getpid(), SIGKILL);
  std::abort();
}

ChildProcess::ChildProcess(const std::function<int()>& run) {
  std::signal(SIGCHLD, SIG_DFL);  // if it is inherited as ignored, a child leaves no status
  const pid_t parent = getpid();
  id_ = fork();
  if (id_ < 0) throw std::system_error(errno, std::generic_category());
  if (id_ == 0) run_as_child(parent, run);
}

ChildProcess::ChildProcess(const std::string& program, const Stream& pipe) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, pipe.descriptor_, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, pipe.descriptor_, STDOUT_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  std::string name = program;
  const std::array<char*, 2> arguments{name.data(), nullptr};
  const int error = posix_spawn(&id_, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw std::system_error(error, std::generic_category());
}

ExitStatus ChildProcess::end() {
  const int id = std::exchange(id_, 0);
  if (id <= 0) return {};
  kill(id, SIGKILL);
  int status = 0;
  while (waitpid(id, &status, 0) < 0 && errno == EINTR) continue;
  if (!WIFSIGNALED(status)) return {.description = fmt::format("exit status {}", WEXITSTATUS(status))};
  const int signal = WTERMSIG(status);
  return {signal == SIGKILL, is_crash_signal(signal), lower_case(strsignal(signal))};
}

double ChildProcess::seconds_waited_for_processor() const { return 1e-9 * second_number(id_, "schedstat"); }

double ChildProcess::resident_pages() const { return second_number(id_, "statm"); }

}  // namespace guldin
