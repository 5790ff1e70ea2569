file(GLOB sources CONFIGURE_DEPENDS *.cpp *.hpp)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
add_library(guldin_viewer STATIC ${sources})
target_link_libraries(guldin_viewer PUBLIC guldin_panels guldin_core Qt6::OpenGLWidgets
                                    PRIVATE Qt6::Svg guldin_occt_headers TKernel TKMath TKService TKV3d TKOpenGl)
set_source_files_properties(application.cpp PROPERTIES COMPILE_DEFINITIONS GULDIN_VERSION="${PROJECT_VERSION}")

add_executable(guldin-view main.cpp)
target_link_libraries(guldin-view PRIVATE guldin_viewer)
add_dependencies(guldin-view guldin)
