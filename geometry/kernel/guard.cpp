#include "geometry/kernel/guard.hpp"

#include <fmt/core.h>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Standard_OutOfMemory.hxx>

#include <cerrno>
#include <iostream>
#include <new>
#include <utility>

#include "geometry/read/damage.hpp"

namespace guldin {
namespace {

std::recursive_mutex kernel_mutex;

}  // namespace

KernelGuard::KernelGuard() : lock_(kernel_mutex), printers_(Message::DefaultMessenger()->Printers()) {
  Message::DefaultMessenger()->ChangePrinters().Clear();
}

KernelGuard::~KernelGuard() {
  if (standard_output_ != nullptr) std::cout.rdbuf(standard_output_);
  for (const auto& [name, value] : parameters_) Interface_Static::SetIVal(name.c_str(), value);
  Message::DefaultMessenger()->ChangePrinters() = printers_;
}

void KernelGuard::set_healer(ShapeHealer healer) { hook_.emplace(std::move(healer)); }

void KernelGuard::set_parameter(const std::string& name, int value) {
  parameters_.try_emplace(name, Interface_Static::IVal(name.c_str()));
  Interface_Static::SetIVal(name.c_str(), value);
}

void KernelGuard::mute_standard_output() {
  if (standard_output_ == nullptr) standard_output_ = std::cout.rdbuf(&discarded_);
}

void with_kernel(const std::string& file, const std::function<void()>& action) {
  const KernelGuard guard;
  // The readers catch most exceptions themselves, so only errno shows that they failed for lack of memory.
  errno = 0;
  const auto check_memory = [] {
    if (errno == ENOMEM) throw std::bad_alloc();
  };
  try {
    action();
  } catch (const Refusal& refusal) {
    if (refusal.code() != "over-limit") check_memory();
    throw refusal.located({file});
  } catch (const Standard_OutOfMemory&) {
    throw std::bad_alloc();
  } catch (const Standard_Failure& failure) {
    check_memory();
    throw damaged(fmt::format("its geometry cannot be built ({})", failure_text(failure)), {file});
  }
}

}  // namespace guldin
