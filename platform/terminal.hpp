// Standard error, where people read messages.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace guldin {

// Without a buffer.
void print_message(std::string_view text);

// In columns; nothing if standard error is no terminal.
std::optional<std::size_t> terminal_width();

}  // namespace guldin
