// The bytes and the strings of a STEP file.
#pragma once

#include <string>
#include <string_view>

namespace guldin::step {

// The file's text, unpacked if it is in a gzip or zip wrapper.
std::string read_unpacked(const std::string& path);

// What stands between a string's quotes, as UTF-8. Raw bytes are UTF-8 if they can be, and else Latin-1.
std::string decoded(std::string_view raw);

}  // namespace guldin::step
