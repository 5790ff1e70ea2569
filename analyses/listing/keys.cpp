#include "study/schema/schema.hpp"

namespace guldin {

Schema listing_schema() { return {{}, std::nullopt, {}}; }

}  // namespace guldin
