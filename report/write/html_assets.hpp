// The files of report/write/html/, which the build embeds.
#pragma once

#include <string_view>

namespace guldin {

extern const std::string_view kReportStyle;
extern const std::string_view kViewerStyle;
extern const std::string_view kViewerScript;

}  // namespace guldin
