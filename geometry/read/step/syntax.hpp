// The grammar of an entity in a STEP file (ISO 10303-21).
#pragma once

#include <string_view>
#include <vector>

namespace guldin::step {

// Whether the text after an entity's '=', in upper case and without blanks, is well formed.
// Adds the name of its type to `types`, or the several names of a complex entity.
bool is_entity(std::string_view text, std::vector<std::string_view>& types);

}  // namespace guldin::step
