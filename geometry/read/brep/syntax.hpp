// The grammar of Open CASCADE's BREP text. The kernel's reader trusts its input: where a number is missing it reads on
// out of step, and where an index is out of range it keeps a null pointer.
#pragma once

#include <string>
#include <string_view>

namespace guldin {

// Refuses a text that is not well formed, with its line. Lines end in "\n"; `origin` names the text.
void check_brep_text(std::string_view text, const std::string& origin);

}  // namespace guldin
