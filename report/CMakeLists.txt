find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(NETTLE REQUIRED nettle)
pkg_check_modules(XLSXWRITER REQUIRED xlsxwriter)
pkg_check_modules(PANGO REQUIRED pangocairo)

guldin_library(report PUBLIC guldin_schema guldin_platform nlohmann_json::nlohmann_json)
include(write/html/embed.cmake)
target_link_libraries(guldin_report PRIVATE ${NETTLE_LINK_LIBRARIES} ${CMAKE_DL_LIBS})
set_source_files_properties(head.cpp PROPERTIES COMPILE_DEFINITIONS GULDIN_VERSION="${PROJECT_VERSION}")

# Pango, Cairo and libxlsxwriter are not linked: see platform/late_library.hpp.
list(TRANSFORM PANGO_INCLUDE_DIRS PREPEND -isystem OUTPUT_VARIABLE pango_headers)
set_source_files_properties(write/painter.cpp write/pdf_surface.cpp write/png.cpp write/png_image.cpp
  PROPERTIES COMPILE_OPTIONS "${pango_headers}")
