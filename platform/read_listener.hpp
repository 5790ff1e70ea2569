// Lets reports take the checksum of the very bytes that the readers got, whatever happens to a file afterwards.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace guldin {

// `offset` is the place of the bytes in the file. Each reading starts at 0, leaves no gap and goes on to the end.
using ReadListener = std::function<void(const std::string& path, std::size_t offset, std::string_view bytes)>;

// There is one for the process, or none. It must not be changed while files are read.
void set_read_listener(ReadListener listener);

// read_file() calls this, and so does a reader that takes a file in blocks.
void notify_read_listener(const std::string& path, std::size_t offset, std::string_view bytes);

}  // namespace guldin
