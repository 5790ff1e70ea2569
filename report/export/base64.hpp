#pragma once

#include <string>
#include <string_view>

namespace guldin {

// In one line.
std::string base64(std::string_view bytes);

}  // namespace guldin
