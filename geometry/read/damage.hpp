// Refusing a damaged file.
#pragma once

#include <string>
#include <string_view>

#include "core/diagnostics.hpp"

namespace guldin {

// "the file is damaged: CAUSE; export or copy it again"
Refusal damaged(const std::string& cause, Place place);

// Refuses a text with a run of zero bytes in it, as a failed copy or a bad disk leaves it.
void check_no_zeroed_block(std::string_view text, const std::string& file);

}  // namespace guldin
