#include "plugin/worker/faults.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <new>

#include "platform/exception_type.hpp"

namespace guldin {
namespace {

Refusal fault(const std::string& what, const std::string& file) {
  return {"internal-error",
          fmt::format("Guldin failed ({}); this is a fault of Guldin's, so please report it", what),
          {file}};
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
    // Open CASCADE's exceptions are not std::exceptions, and their type is what tells them apart.
    return is_memory_short() ? out_of_memory(file) : fault(current_exception_type(), file);
  }
}

Refusal death_fault(const ExitStatus& status, CrashCause cause, std::string_view step) {
  if (cause == CrashCause::no_memory) return out_of_memory("");
  if (status.was_killed) {
    return {"out-of-memory", fmt::format("the work was killed{}, which the system does when memory runs out; free "
                                         "some, or use fewer threads",
                                         during(step))};
  }
  if (cause == CrashCause::own_code && status.has_crashed && is_reading(step)) {
    return {"file-damaged",
            fmt::format("the file is damaged: Open CASCADE crashed on it while {} ({}); export or copy it "
                        "again, and report this if it is sound",
                        step, status.description)};
  }
  return {"crashed", fmt::format("the work crashed{} ({}); the model may be damaged, so export it again, and report "
                                 "this if it is sound",
                                 during(step), status.description)};
}

bool is_damage(const Refusal& fault) { return fault.code() == "file-damaged"; }

Refusal hang_fault(double seconds, std::string_view step) {
  return {"hung", fmt::format("the work made no progress for {:g} s{}, and was stopped; the model may be damaged, so "
                              "export it again, or raise --time-limit if it is only large",
                              seconds, during(step))};
}

}  // namespace guldin
