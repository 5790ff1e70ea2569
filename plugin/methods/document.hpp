#pragma once

#include <vector>

#include "plugin/protocol/document.hpp"

namespace guldin {

struct Document;

// As hosts receive it, with its figures as SVG.
std::vector<protocol::Block> blocks_of(const Document& document);

}  // namespace guldin
