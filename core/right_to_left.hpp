// Names in Hebrew, Arabic and other scripts that run from right to left.
#pragma once

#include <string>
#include <string_view>

namespace guldin {

// Puts each run of such words between U+2068 and U+2069, so that it does not draw the numbers and signs beside it into
// its own order. The text's own controls of direction are dropped. It must be valid UTF-8.
std::string with_names_isolated(std::string_view text);

}  // namespace guldin
