// The methods `forms`, `presets` and `edit`, for hosts that are not written in C++.
#pragma once

#include "core/units.hpp"
#include "plugin/methods/service.hpp"
#include "plugin/protocol/editing.hpp"

namespace guldin {

protocol::NamedDimension named_dimension(const Dimension& dimension);
Json forms_json();
Json presets_json(const Json& params);
Json edit_json(const Json& params, const Progress& progress);

}  // namespace guldin
