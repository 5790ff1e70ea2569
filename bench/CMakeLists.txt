add_executable(bench_mass mass.cpp ../tests/support/known_solids.cpp)
target_link_libraries(bench_mass PRIVATE guldin_study guldin_occt)
add_executable(bench_section section.cpp)
target_link_libraries(bench_section PRIVATE guldin_study)
add_executable(bench_torsion torsion.cpp)
target_link_libraries(bench_torsion PRIVATE guldin_study)
add_dependencies(bench_torsion guldin)
target_compile_definitions(bench_torsion PRIVATE GULDIN_PROGRAM="$<TARGET_FILE:guldin>"
                                                 GULDIN_SECTIONS="${CMAKE_CURRENT_SOURCE_DIR}/sections")

add_executable(bench_drawing drawing.cpp)
target_link_libraries(bench_drawing PRIVATE guldin_core)
add_dependencies(bench_drawing guldin)
target_compile_definitions(bench_drawing PRIVATE GULDIN_PROGRAM="$<TARGET_FILE:guldin>")

add_executable(bench_statics statics.cpp)
target_link_libraries(bench_statics PRIVATE guldin_core)
add_dependencies(bench_statics guldin)
target_compile_definitions(bench_statics PRIVATE GULDIN_PROGRAM="$<TARGET_FILE:guldin>")

add_executable(bench_parts parts.cpp)
target_link_libraries(bench_parts PRIVATE guldin_core guldin_occt TKFillet TKSTEP)
add_dependencies(bench_parts guldin)
target_compile_definitions(bench_parts PRIVATE GULDIN_PROGRAM="$<TARGET_FILE:guldin>")
