// Keeps an output from replacing a user's own drawing, table or model, as `-o *.dxf` would.
#pragma once

#include <string>
#include <string_view>
#include "report/format.hpp"

namespace guldin {

// Refuses if the file exists and is a drawing, a table or a model that Guldin did not write.
void refuse_to_replace_foreign(const std::string& file);

}  // namespace guldin
