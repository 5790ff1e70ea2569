// Compressed models. Both functions refuse damaged data, and more bytes than the limit of a model.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace guldin {

std::string unpack_gzip(std::string_view packed, const std::string& path);

// The content of each file in the archive.
std::vector<std::string> unpack_zip(std::string_view archive, const std::string& path);

}  // namespace guldin
