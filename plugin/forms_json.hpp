// The forms and the editing of studies, for hosts that are not written in C++. docs/reference/serve.md describes the
// JSON.
#pragma once

#include "core/units.hpp"
#include "plugin/service.hpp"

namespace guldin {

Json dimension_json(const Dimension& dimension);
Json forms_json();
Json presets_json(const Json& params);
Json edit_json(const Json& params, const Progress& progress);

}  // namespace guldin
