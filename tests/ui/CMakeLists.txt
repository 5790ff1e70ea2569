find_package(Qt6 REQUIRED COMPONENTS Test)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(test_ui ${sources} ../sanitizers/keep_libraries.cpp)
target_link_libraries(test_ui PRIVATE guldin_viewer guldin_occt doctest::doctest Qt6::Test)
target_compile_definitions(test_ui PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS GULDIN_SOURCE="${PROJECT_SOURCE_DIR}")
add_dependencies(test_ui guldin guldin-mesher guldin-view)

add_test(NAME ui COMMAND xvfb-run -a -s "-screen 0 1600x1000x24 -dpi 96" $<TARGET_FILE:test_ui>
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
add_test(NAME ui_scaled COMMAND xvfb-run -a -s "-screen 0 2400x1500x24 -dpi 96" $<TARGET_FILE:test_ui> -ts=picking
         WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
set_tests_properties(ui_scaled PROPERTIES ENVIRONMENT QT_SCALE_FACTOR=2)
# Two that start together may choose the same display.
set_tests_properties(ui ui_scaled PROPERTIES RESOURCE_LOCK xvfb)
