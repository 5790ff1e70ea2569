// Calling Open CASCADE's readers safely.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "core/diagnostics.hpp"

namespace guldin {

// Runs `action` alone, since the readers keep their units in globals, and with the kernel's messages silenced.
// A failure of the kernel's becomes a refusal of `file`, or std::bad_alloc if memory ran out.
void with_kernel(const std::string& file, const std::function<void()>& action);

// "… is damaged: `cause`; export it again".
Refusal damaged(const std::string& cause, Place place);

// Refuses a text in which a run of zero bytes stands, as a failed copy or a bad disk leaves it.
void check_no_zeroed_block(std::string_view text, const std::string& file);

// "mm", "in", … for a unit of that many millimetres.
std::string length_unit_name(double millimetres);

}  // namespace guldin
