// This process, and those that it starts.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace guldin {

class Stream;

int process_id();

// The path of the running program.
std::string program_path();

// The cores on which this process may run.
int available_cores();

// For this process and the programs that it starts.
void set_environment_variable(const char* name, const std::string& value);

// Runs another program in place of this one. Throws std::system_error.
[[noreturn]] void replace_process(const std::string& program, std::vector<std::string> arguments);

// Ends this process in the way that the system does when memory runs out.
[[noreturn]] void kill_this_process();

// How a process ended.
struct ExitStatus {
  bool was_killed = false;  // as by the system when memory runs out
  bool has_crashed = false;
  std::string description{};  // "segmentation fault", "exit status 3"
};

// Has this process end when the one that started it does.
void end_with_parent();

// It ends with this object or with this process, however that ends. The constructors throw std::system_error.
class ChildProcess {
 public:
  // A fork of this process, which therefore must have no threads. It exits with the status that `run` returns.
  explicit ChildProcess(const std::function<int()>& run);
  // Another program, which must call end_with_parent(). The pipe is its standard input and output.
  ChildProcess(const std::string& program, const Stream& pipe);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess() { end(); }

  // Kills it and waits for it. A process that is ending already keeps the status that it has.
  ExitStatus end();

  // These give 0 where the system does not tell.
  [[nodiscard]] double seconds_waited_for_processor() const;
  [[nodiscard]] double resident_pages() const;

 private:
  int id_ = 0;
};

}  // namespace guldin
