// Keeps an output from replacing a user's own drawing, table or model, as `-o *.dxf` would.
#pragma once

#include <string>
#include <string_view>

namespace guldin {

// Guldin's drawings, workbooks and models carry this, by which it knows them again.
inline constexpr std::string_view kWrittenByGuldin = "Written by Guldin";

// Refuses if the file exists and is a drawing, a table or a model that Guldin did not write.
void refuse_to_replace_foreign(const std::string& file);

}  // namespace guldin
