#include "plugin/faults.hpp"

#include <cxxabi.h>
#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>

#include "platform/files.hpp"

namespace guldin {
namespace {

constexpr std::array kCrashSignals{SIGSEGV, SIGBUS, SIGFPE, SIGABRT};

Refusal fault(const std::string& what, const std::string& file) {
  return {"internal-error",
          fmt::format("Guldin failed ({}); this is a fault of Guldin's, so please report it", what),
          {file}};
}

// Open CASCADE's exceptions are not std::exceptions, and their type is what tells them apart.
std::string exception_type() {
  const char* mangled = abi::__cxa_current_exception_type()->name();
  const std::unique_ptr<char, void (*)(void*)> name(abi::__cxa_demangle(mangled, nullptr, nullptr, nullptr), std::free);
  return name ? name.get() : mangled;
}

Refusal out_of_memory(const std::string& file) {
  return {"out-of-memory", "there is not enough free memory; free some, or use fewer threads", {file}};
}

// Libraries that get no memory, or no stack for a thread, throw exceptions of their own or use the null pointer.
bool is_memory_short() { return errno == ENOMEM; }

// Open CASCADE is on the bytes of a file in these steps.
bool is_reading(std::string_view step) {
  return step == "reading" || step == "building solids" || step == "checking solids";
}

std::string during(std::string_view step) { return step.empty() ? "" : fmt::format(" while {}", step); }

}  // namespace

Refusal current_fault(const std::string& file) {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return out_of_memory(file);
  } catch (const std::exception& error) {
    return is_memory_short() ? out_of_memory(file) : fault(error.what(), file);
  } catch (...) {
    return is_memory_short() ? out_of_memory(file) : fault(exception_type(), file);
  }
}

Refusal death_fault(int wait_status, CrashCause cause, std::string_view step) {
  if (cause == CrashCause::no_memory) return out_of_memory("");
  const int signal = WIFSIGNALED(wait_status) ? WTERMSIG(wait_status) : 0;
  if (signal == SIGKILL) {
    return {"out-of-memory", fmt::format("the work was killed{}, which the system does when memory runs out; free "
                                         "some, or use fewer threads",
                                         during(step))};
  }
  const std::string how =
      signal != 0 ? lower_case(strsignal(signal)) : fmt::format("exit status {}", WEXITSTATUS(wait_status));
  if (cause == CrashCause::own_code && std::ranges::count(kCrashSignals, signal) > 0 && is_reading(step)) {
    return {"file-damaged",
            fmt::format("the file is damaged: Open CASCADE crashed on it while {} ({}); export or copy it "
                        "again, and report this if it is sound",
                        step, how)};
  }
  return {"crashed", fmt::format("the work crashed{} ({}); the model may be damaged, so export it again, and report "
                                 "this if it is sound",
                                 during(step), how)};
}

bool is_damage(const Refusal& fault) { return fault.code() == "file-damaged"; }

void note_crash_cause_in(std::atomic<CrashCause>& cause) {
  static std::atomic<CrashCause>* noted = nullptr;
  noted = &cause;
  struct sigaction action {};
  action.sa_flags = SA_SIGINFO | SA_RESETHAND | SA_NODEFER;
  action.sa_sigaction = [](int signal, siginfo_t* sender, void* /*context*/) {
    if (is_memory_short()) *noted = CrashCause::no_memory;
    if (sender->si_code == SI_USER) *noted = CrashCause::other_process;
    std::raise(signal);
  };
  for (const int signal : kCrashSignals) {
    struct sigaction old {};
    sigaction(signal, nullptr, &old);
    if (old.sa_handler == SIG_DFL) sigaction(signal, &action, nullptr);  // a sanitizer keeps its own
  }
}

Refusal hang_fault(double seconds, std::string_view step) {
  return {"hung", fmt::format("the work made no progress for {:g} s{}, and was stopped; the model may be damaged, so "
                              "export it again, or raise --time-limit if it is only large",
                              seconds, during(step))};
}

}  // namespace guldin
