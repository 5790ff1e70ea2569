cmake_minimum_required(VERSION 3.25)
project(Guldin VERSION 0.1.0 DESCRIPTION "Section properties, mass properties and statics for CAD" LANGUAGES C CXX)

option(GULDIN_TESTS "Build the tests and the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(GULDIN_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Targets.cmake)

add_subdirectory(core)
add_subdirectory(geometry)
add_subdirectory(properties)
add_subdirectory(statics)
add_subdirectory(study)
add_subdirectory(report)
add_subdirectory(plugin)
add_subdirectory(cli)

if(GULDIN_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
