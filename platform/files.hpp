// Whole files in and out, with refusals that name the file.
#pragma once

#include <string>
#include <string_view>

namespace guldin {

struct StatedLimit;

// The file's bytes. Refuses a missing, unreadable or empty file, a folder, and more bytes than the limit, which by
// default is that of a study or a table.
std::string read_file(const std::string& path);
std::string read_file(const std::string& path, const StatedLimit& limit);

// The file holds either its old content or all of `content`, whatever happens meanwhile.
void write_file(const std::string& path, std::string_view content);

// In lower case and without the dot: "stp" for "Base.STP".
std::string ending_of(const std::string& path);

// With A to Z in lower case, whatever the locale.
std::string lower_case(std::string_view text);

}  // namespace guldin
