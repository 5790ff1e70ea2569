find_package(cereal REQUIRED)
find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(guldin ${sources})
add_dependencies(guldin guldin-mesher)
target_link_libraries(guldin PRIVATE guldin_plugin guldin_report cereal::cereal CLI11::CLI11)

# The loader searches the libraries in this order for some 80,000 symbols, so those that define the most come first.
foreach(library ${GULDIN_OCCT_STEP} TKMath ${GULDIN_OCCT_IGES} TKXSBase TKernel TKBO TKGeomBase TKG3d TKBRep)
  target_link_options(guldin PRIVATE $<TARGET_FILE:${library}>)
endforeach()
target_link_options(guldin PRIVATE -lstdc++)

# Unoptimised, CLI11 adds 4 ms to each start. Optimising it further would only add to the time to compile it.
set_source_files_properties(arguments.cpp PROPERTIES
  COMPILE_OPTIONS -O1 COMPILE_DEFINITIONS GULDIN_VERSION="${PROJECT_VERSION}")
