#pragma once

#include "plugin/protocol/results.hpp"

namespace guldin {

// "✓", "✗", or "?" for one that cannot be known.
const char* sign_of(const protocol::CheckOutcome& check);

// Fits a whole study's report to the Statics tab. What the other tabs measure comes last and loses its marks, and the
// table of checks becomes narrow.
void arrange_for_statics(protocol::RunResult& result);

}  // namespace guldin
