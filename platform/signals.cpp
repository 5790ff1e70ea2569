#include "platform/signals.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>

namespace guldin {
namespace {

constexpr std::array kCrashSignals{SIGSEGV, SIGBUS, SIGFPE, SIGABRT};

}  // namespace

void survive_broken_pipes() { std::signal(SIGPIPE, SIG_IGN); }

void survive_file_size_limit() { std::signal(SIGXFSZ, SIG_IGN); }

void record_crash_cause_in(std::atomic<CrashCause>& cause) {
  static std::atomic<CrashCause>* recorded = nullptr;
  recorded = &cause;
  struct sigaction action {};
  action.sa_flags = SA_SIGINFO | SA_RESETHAND | SA_NODEFER;
  action.sa_sigaction = [](int signal, siginfo_t* sender, void* /*context*/) {
    if (errno == ENOMEM) *recorded = CrashCause::no_memory;  // a library got no memory, and used the null pointer
    if (sender->si_code == SI_USER) *recorded = CrashCause::other_process;
    std::raise(signal);
  };
  for (const int signal : kCrashSignals) {
    struct sigaction old {};
    sigaction(signal, nullptr, &old);
    if (old.sa_handler == SIG_DFL) sigaction(signal, &action, nullptr);  // a sanitizer keeps its own
  }
}

bool is_crash_signal(int signal) { return std::ranges::count(kCrashSignals, signal) > 0; }

}  // namespace guldin
