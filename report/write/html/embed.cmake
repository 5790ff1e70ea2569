# Makes the strings of write/html_assets.hpp from the files in this folder, and adds them to guldin_report.

function(read_assets variable)
  list(TRANSFORM ARGN PREPEND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  foreach(path IN LISTS ARGN)
    file(READ ${path} text)
    string(APPEND joined "${text}")
  endforeach()
  set(${variable} "${joined}" PARENT_SCOPE)
endfunction()

read_assets(report_style report.css)
read_assets(viewer_style viewer.css)
read_assets(viewer_script geometry.js camera.js renderer.js gestures.js viewer.js)
file(CONFIGURE OUTPUT html_assets.cpp @ONLY CONTENT [[
#include "report/write/html_assets.hpp"

const std::string_view guldin::kReportStyle = R"asset(@report_style@)asset";
const std::string_view guldin::kViewerStyle = R"asset(@viewer_style@)asset";
const std::string_view guldin::kViewerScript = R"asset(@viewer_script@)asset";
]])
target_sources(guldin_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/html_assets.cpp)
