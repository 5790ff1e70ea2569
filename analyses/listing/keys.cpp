#include "study/schema/schema.hpp"

namespace guldin {

Schema listing_schema() { return {}; }

}  // namespace guldin
