# Finds Open CASCADE. This is the only CMake file that knows how its releases differ; for the code, see
# geometry/kernel/versions.hpp.

# Some packages add the definitions that they were built with, such as HAVE_XLIB, to every target.
get_directory_property(own_definitions COMPILE_DEFINITIONS)
find_package(OpenCASCADE REQUIRED)
set_directory_properties(PROPERTIES COMPILE_DEFINITIONS "${own_definitions}")

# The libraries that read and write STEP and IGES, and that which reads STEP into a document.
if(OpenCASCADE_VERSION MATCHES "^7\\.6\\.")
  set(GULDIN_OCCT_STEP TKSTEPBase TKSTEP)
  set(GULDIN_OCCT_IGES TKIGES)
  set(GULDIN_OCCT_STEP_DOCUMENTS TKXDESTEP)
elseif(OpenCASCADE_VERSION VERSION_GREATER_EQUAL 7.9)
  set(GULDIN_OCCT_STEP TKDESTEP)
  set(GULDIN_OCCT_IGES TKDEIGES)
  set(GULDIN_OCCT_STEP_DOCUMENTS TKDESTEP TKXCAF)
else()
  message(FATAL_ERROR "Guldin needs Open CASCADE 7.6, or 7.9 or later, but found ${OpenCASCADE_VERSION}.")
endif()

# Open CASCADE's own targets carry no include path.
add_library(guldin_occt_headers INTERFACE)
target_include_directories(guldin_occt_headers SYSTEM INTERFACE $<BUILD_INTERFACE:${OpenCASCADE_INCLUDE_DIR}>)
if(OpenCASCADE_VERSION VERSION_GREATER_EQUAL 8)
  # It deprecates the names of collections, such as TopTools_ListOfShape, by which 7.6 knows them.
  target_compile_definitions(guldin_occt_headers INTERFACE $<BUILD_INTERFACE:OCCT_NO_DEPRECATED>)
endif()

add_library(guldin_occt INTERFACE)
target_link_libraries(guldin_occt INTERFACE $<BUILD_INTERFACE:guldin_occt_headers>
  TKernel TKMath TKG2d TKG3d TKGeomBase TKGeomAlgo TKBRep TKTopAlgo TKPrim TKBO TKBool TKShHealing)
