find_package(nlohmann_json REQUIRED)

# The window links these first two, which need no engine.
guldin_library(forms ONLY "^forms/" PUBLIC guldin_driver_keys guldin_platform)
guldin_library(protocol ONLY "^protocol/" PUBLIC guldin_core nlohmann_json::nlohmann_json)
guldin_library(plugin EXCEPT "^(forms|protocol)/" PUBLIC guldin_driver_reports guldin_forms guldin_protocol
               PRIVATE ${NETTLE_LINK_LIBRARIES})
target_include_directories(guldin_plugin SYSTEM PRIVATE ${NETTLE_INCLUDE_DIRS})
set_source_files_properties(methods/service.cpp PROPERTIES COMPILE_DEFINITIONS GULDIN_VERSION="${PROJECT_VERSION}")

# The program carries the workbench's files, so that it can install them from wherever it is.
file(GLOB_RECURSE workbench CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/freecad
  freecad/*.py freecad/*.svg freecad/*.xml)
list(TRANSFORM workbench PREPEND freecad/ OUTPUT_VARIABLE workbench_paths)
add_custom_command(OUTPUT workbench_files.cpp
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/freecad "-DNAMES=${workbench}"
          -DOUTPUT=workbench_files.cpp -P ${CMAKE_CURRENT_SOURCE_DIR}/installer/embed_workbench.cmake
  DEPENDS ${workbench_paths} installer/embed_workbench.cmake
  VERBATIM)
target_sources(guldin_plugin PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/workbench_files.cpp)
