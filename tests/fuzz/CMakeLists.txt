# Only scripts/fuzz builds this. In other builds it is declared so that the linter knows its flags.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
find_package(nlohmann_json REQUIRED)
add_executable(fuzz EXCLUDE_FROM_ALL ${sources})
target_link_libraries(fuzz PRIVATE guldin_plugin nlohmann_json::nlohmann_json)
# Away from guldin-mesher, which a program looks for beside itself: a study that needs a mesh is refused here.
set_target_properties(fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(fuzz PRIVATE -O1)
target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
target_compile_definitions(fuzz PRIVATE GULDIN_SOURCE="${PROJECT_SOURCE_DIR}")
