#pragma once

#include <string>

namespace guldin {

// Of the style TableText, in points.
inline constexpr double kDocxTableFontSize = 8;

// The part word/styles.xml. Where Word has a style for the purpose its name is used, so that text which is pasted into
// another document takes that document's look.
std::string docx_styles();

}  // namespace guldin
