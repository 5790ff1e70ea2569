# Guldin::Guldin. Its users see the headers in include/ and Open CASCADE's, and none of the engine's.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(guldin_library STATIC ${sources})
add_library(Guldin::Guldin ALIAS guldin_library)
set_target_properties(guldin_library PROPERTIES OUTPUT_NAME guldin EXPORT_NAME Guldin)
target_sources(guldin_library PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/guldin/properties.hpp)
target_compile_features(guldin_library INTERFACE cxx_std_17)
target_link_libraries(guldin_library PUBLIC guldin_occt PRIVATE guldin_drivers TBB::tbb)
