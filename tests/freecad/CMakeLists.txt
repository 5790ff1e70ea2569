set(launch ${GULDIN_PYTHON} launch.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/guldin)
add_test(NAME freecad_api COMMAND ${launch} api_test.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME freecad_dock COMMAND ${launch} --gui dock_test.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
foreach(name live materials typing following repicking storing staleness study study_geometry study_materials
             patterns assembly elastic frame saved new_table)
  add_test(NAME freecad_${name} COMMAND ${launch} ${name}_test.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
endforeach()
add_test(NAME freecad_newer COMMAND ${launch} --gui newer_test.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME freecad_assembly_command COMMAND ${launch} --gui assembly_command_test.py
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME freecad_measuring COMMAND ${launch} --gui measuring_test.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME freecad_walkthrough COMMAND ${launch} --gui walkthrough_test.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME freecad_imports COMMAND ${GULDIN_PYTHON} imports_test.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
