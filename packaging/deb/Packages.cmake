# The Debian packages guldin and libguldin-dev, made by CPack.
set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_NAME guldin)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_MAINTAINER "The Guldin project" CACHE STRING "The packages' Maintainer: a name and an address")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/Layout.cmake)

set(CPACK_DEBIAN_RUNTIME_PACKAGE_NAME guldin)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SECTION science)
set(CPACK_DEBIAN_RUNTIME_DESCRIPTION "Measures STEP, IGES, BREP, STL and DXF files on their true curves and surfaces,
finds the forces and stresses in loaded parts, and gives each result with its
estimated error. Includes a FreeCAD workbench.")
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SHLIBDEPS ON)
# That finds only the libraries that are linked.
set(late_header ${PROJECT_SOURCE_DIR}/platform/late_library.hpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${late_header})
file(STRINGS ${late_header} late REGEX "^constexpr LateLibraryName ")
list(TRANSFORM late REPLACE "^[^\"]*\"[^\"]*\", \"([^\"]*)\".*" "\\1")
string(JOIN ", " CPACK_DEBIAN_RUNTIME_PACKAGE_DEPENDS ${late} fonts-dejavu-core)
set(CPACK_DEBIAN_RUNTIME_PACKAGE_SUGGESTS freecad)

set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_NAME libguldin-dev)
set(CPACK_DEBIAN_DEVELOPMENT_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEVELOPMENT_DESCRIPTION "The static C++ library, its header and its CMake package.")
# Open CASCADE's CMake package fails unless the libraries of all its modules are there.
string(JOIN ", " CPACK_DEBIAN_DEVELOPMENT_PACKAGE_DEPENDS
  "libocct-foundation-dev (>= ${OpenCASCADE_VERSION})" libocct-modeling-data-dev libocct-modeling-algorithms-dev
  libocct-ocaf-dev libocct-visualization-dev libocct-data-exchange-dev
  libtbb-dev libfmt-dev libtomlplusplus-dev libutf8proc-dev zlib1g-dev libgmp-dev libmpfr-dev)

set(CPACK_SOURCE_GENERATOR "")
include(CPack)
