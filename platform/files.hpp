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

// Whether the user may write to this file or folder.
bool is_writable(const std::string& path);

// Swaps two files or folders in one step. False if the file system cannot.
bool exchange_paths(const std::string& a, const std::string& b);

// The user's folder for temporary files, or the system's if that cannot be written.
std::string temporary_folder();

// In lower case and without the dot: "stp" for "Base.STP".
std::string ending_of(const std::string& path);

// Without folder and ending, in UTF-8: "Base" for "parts/Base.STP".
std::string stem_of(const std::string& path);

// With A to Z in lower case, whatever the locale.
std::string lower_case(std::string_view text);

}  // namespace guldin
