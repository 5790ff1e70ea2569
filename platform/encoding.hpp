// Turns the bytes of files into UTF-8. libmagic names an encoding that is not stated, and iconv converts it.
#pragma once

#include <string>
#include <string_view>

namespace guldin {

// The text of a file, without its byte order mark and without the end-of-file mark of DOS. Lines end in "\n" or "\r\n".
// Refuses bytes whose encoding cannot be told.
std::string decode_file(std::string_view bytes, const std::string& file);

// The same, and all lines end in "\n".
std::string decode_text(std::string_view bytes, const std::string& file);

// The same, and it refuses a workbook with the advice to save it as CSV.
std::string decode_table(std::string_view bytes, const std::string& file);

bool has_byte_order_mark(std::string_view bytes);

// For the formats that are ASCII apart from their names: decodes the file only if an editor has saved it with a mark.
std::string decode_if_marked(std::string bytes, const std::string& file);

// A name inside a file, in the encoding that the file states (by iconv's name, such as "CP1251"), if it states one.
// No result rests on a name's spelling, so a byte that cannot be decoded is not refused. It is written like "\xC4",
// which keeps different names apart.
std::string decode_name(std::string_view bytes, const std::string& stated_encoding = {});

}  // namespace guldin
