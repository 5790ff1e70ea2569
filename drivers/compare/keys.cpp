#include "study/schema/schema.hpp"

namespace guldin {

// A study has no table for it, and its command takes two files, so command.hpp declares that.
Schema compare_schema() { return {}; }

}  // namespace guldin
