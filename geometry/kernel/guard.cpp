#include "geometry/kernel/guard.hpp"

#include <fmt/core.h>

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>
#include <algorithm>
#include <array>
#include <cerrno>
#include <mutex>
#include <new>
#include <utility>

#include "geometry/read/mending.hpp"
#include "geometry/read/side_keeping.hpp"

namespace guldin {

void with_kernel(const std::string& file, const std::function<void()>& action) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  Message::DefaultMessenger()->ChangePrinters().Clear();
  const QuickMending mending;
  const SideKeeping sides;
  // The readers swallow many exceptions, and then only report that they failed.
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
    throw damaged(fmt::format("its geometry cannot be built ({})", failure.DynamicType()->Name()), {file});
  }
}

Refusal damaged(const std::string& cause, Place place) {
  return {"file-damaged", fmt::format("the file is damaged: {}; export or copy it again", cause), std::move(place)};
}

void check_no_zeroed_block(std::string_view text, const std::string& file) {
  // Some exporters leave a single one at the end of a name.
  const std::size_t at = text.find(std::string_view("\0\0\0\0", 4));
  if (at == std::string_view::npos) return;
  const auto line = 1 + std::ranges::count(text.substr(0, at), '\n');
  throw damaged("zero bytes stand in place of its text", {file, static_cast<int>(line)});
}

std::string length_unit_name(double millimetres) {
  constexpr std::array<std::pair<const char*, double>, 10> kUnits{{{"nm", 1e-6},
                                                                   {"um", 1e-3},
                                                                   {"mil", 0.0254},
                                                                   {"mm", 1},
                                                                   {"cm", 10},
                                                                   {"in", 25.4},
                                                                   {"ft", 304.8},
                                                                   {"yd", 914.4},
                                                                   {"m", 1e3},
                                                                   {"km", 1e6}}};
  for (const auto& [name, size] : kUnits) {
    if (std::abs(millimetres / size - 1) < 1e-6) return name;
  }
  return fmt::format("{:g} mm", millimetres);
}

}  // namespace guldin
