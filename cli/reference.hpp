// The pages of the manual that are generated from the declarations, in Markdown.
#pragma once

#include <string>

namespace guldin {

std::string warnings_page();

}  // namespace guldin
