add_executable(bench_mass mass.cpp ../tests/support/known_solids.cpp)
target_link_libraries(bench_mass PRIVATE guldin_drivers guldin_occt)
add_executable(bench_section section.cpp)
target_link_libraries(bench_section PRIVATE guldin_drivers)
add_executable(bench_torsion torsion.cpp)
target_link_libraries(bench_torsion PRIVATE guldin_drivers)
add_dependencies(bench_torsion guldin)
target_compile_definitions(bench_torsion PRIVATE GULDIN_PROGRAM="$<TARGET_FILE:guldin>"
                                                 GULDIN_SECTIONS="${CMAKE_CURRENT_SOURCE_DIR}/sections")

add_executable(bench_drawing drawing.cpp)
target_link_libraries(bench_drawing PRIVATE guldin_platform)
add_dependencies(bench_drawing guldin)
target_compile_definitions(bench_drawing PRIVATE GULDIN_PROGRAM="$<TARGET_FILE:guldin>")

add_executable(bench_statics statics.cpp)
target_link_libraries(bench_statics PRIVATE guldin_platform)
add_dependencies(bench_statics guldin)
target_compile_definitions(bench_statics PRIVATE GULDIN_PROGRAM="$<TARGET_FILE:guldin>")

add_executable(bench_parts parts.cpp)
target_link_libraries(bench_parts PRIVATE guldin_platform guldin_occt TKFillet ${GULDIN_OCCT_STEP})
add_dependencies(bench_parts guldin)
target_compile_definitions(bench_parts PRIVATE GULDIN_PROGRAM="$<TARGET_FILE:guldin>")

# For commands.py.
add_executable(bench_inputs inputs.cpp)
target_link_libraries(bench_inputs PRIVATE guldin_occt TKXSBase ${GULDIN_OCCT_STEP} fmt::fmt)
add_executable(bench_bare_kernel bare_kernel.cpp)
target_link_libraries(bench_bare_kernel PRIVATE guldin_occt ${GULDIN_OCCT_STEP_DOCUMENTS})

if(GULDIN_WINDOW)
  find_package(Qt6 REQUIRED COMPONENTS Test)
  add_executable(bench_window window.cpp)
  target_link_libraries(bench_window PRIVATE guldin_viewer guldin_occt ${GULDIN_OCCT_STEP} Qt6::Test)
  target_compile_options(bench_window PRIVATE -O0)
  add_dependencies(bench_window guldin)
endif()
