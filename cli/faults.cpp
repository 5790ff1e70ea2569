#include "cli/faults.hpp"

#include <cxxabi.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <memory>
#include <new>

#include "cli/console.hpp"
#include "report/json.hpp"

namespace guldin {
namespace {

// Made beforehand, as a signal handler must not allocate.
std::string crash_message;
std::string crash_json;

Refusal fault(const std::string& what, const std::string& file) {
  return {"internal-error",
          fmt::format("Guldin failed ({}); this is a fault of Guldin's, so please report it", what),
          {file}};
}

void on_crash(int /*signal*/) {
  print_message(crash_message);
  print_result(crash_json);
  _exit(kFaultStatus);
}

// Open CASCADE's exceptions are not std::exceptions, and their type is what tells them apart.
std::string exception_type() {
  const char* mangled = abi::__cxa_current_exception_type()->name();
  const std::unique_ptr<char, void (*)(void*)> name(abi::__cxa_demangle(mangled, nullptr, nullptr, nullptr), std::free);
  return name ? name.get() : mangled;
}

}  // namespace

Refusal current_fault(const std::string& file) {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return {"out-of-memory", "there is not enough memory for this model", {file}};
  } catch (const std::exception& error) {
    return fault(error.what(), file);
  } catch (...) {
    return fault(exception_type(), file);
  }
}

void report_crashes(const std::string& file, bool json) {
  const Refusal crash = fault("it crashed, and stops here", file);
  crash_message = fmt::format("guldin: {}\n", crash.what());
  crash_json = json ? to_json(crash) + '\n' : "";

  static std::array<char, 1U << 16U> spare_stack;  // for a crash that is a stack overflow
  const stack_t stack{spare_stack.data(), 0, spare_stack.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_handler = on_crash;
  action.sa_flags = SA_ONSTACK;
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) sigaction(signal, &action, nullptr);
}

}  // namespace guldin
