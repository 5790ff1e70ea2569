// JSON on one line, with no line end. Numbers keep full precision, and the text is always valid UTF-8.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

#include "core/diagnostics.hpp"
#include "study/results/results.hpp"

namespace guldin {

// {"format": 1, "units": …, the values in those units, "warnings": […]}
std::string to_json(const Results& results);
nlohmann::ordered_json to_json_tree(const Results& results);

// {"format": 1, "error": {"code", "message", "file", "line", "table", "name", "key", "cause"}}
std::string to_json(const Refusal& refusal);

// The `error` of that.
Value refusal_value(const Refusal& refusal);

}  // namespace guldin
