#pragma once

#include "plugin/service.hpp"

namespace guldin {

struct Document;

// A document's blocks, as docs/reference/serve.md describes them.
Json blocks_json(const Document& document);

}  // namespace guldin
