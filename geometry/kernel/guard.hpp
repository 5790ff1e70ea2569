// The owner of Open CASCADE's global state. No other code of the engine changes any.
#pragma once

#include <Message_SequenceOfPrinters.hxx>

#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <sstream>
#include <string>

#include "geometry/kernel/versions.hpp"

namespace guldin {

// While one lives, no other thread has one, and the kernel prints no messages. It puts back all that it has changed,
// since the process may be a host's. Guards may be nested. The readers and writers need one, as they keep their units
// in globals.
//
// The kernel's signal handlers are never installed: they would replace the host's, and throw through broken state.
class KernelGuard {
 public:
  KernelGuard();
  KernelGuard(const KernelGuard&) = delete;
  KernelGuard& operator=(const KernelGuard&) = delete;
  ~KernelGuard();

  // The STEP and IGES readers call this in place of their own shape healing.
  void set_healer(ShapeHealer healer);
  // One of Interface_Static.
  void set_parameter(const std::string& name, int value);
  // Discards what is written to std::cout, where the BREP reader complains.
  void mute_standard_output();

 private:
  std::unique_lock<std::recursive_mutex> lock_;
  Message_SequenceOfPrinters printers_;
  std::optional<HealingHook> hook_;
  std::map<std::string, int> parameters_;  // their former values
  std::stringbuf discarded_;
  std::streambuf* standard_output_ = nullptr;
};

// Runs `action` under a guard. A failure of the kernel's becomes a refusal of `file`, or std::bad_alloc if memory ran
// out.
void with_kernel(const std::string& file, const std::function<void()>& action);

}  // namespace guldin
