// The bytes and the strings of a STEP file.
#pragma once

#include <string>
#include <string_view>

namespace guldin::step {

// The file's text, unpacked if it is in a gzip or zip wrapper.
std::string read_unpacked(const std::string& path);

// What stands between a string's quotes, as UTF-8, with the escapes of ISO 10303-21 resolved.
std::string decoded(std::string_view bytes);

}  // namespace guldin::step
