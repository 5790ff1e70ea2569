// The limits of a TOML text, checked before the parser recurses into it or builds its tree.
#pragma once

#include <string>
#include <string_view>

namespace guldin {

// The text need not be valid. Brackets and the dots of one key are bounded apart; their sum is left to the caller.
void check_toml_bounds(std::string_view text, const std::string& file);

}  // namespace guldin
