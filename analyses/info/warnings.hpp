#pragma once

#include "core/diagnostics.hpp"

namespace guldin {

namespace warning {

inline constexpr WarningKind kNotMeasured{"not-measured", WarningEffect::makes_null,
                                          "`info` cannot measure a face, a solid or a drawing's section."};

}  // namespace warning

inline constexpr std::array kInfoWarnings{&warning::kNotMeasured};

}  // namespace guldin
