set(launch ${GULDIN_PYTHON} launch.py ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/guldin)
add_test(NAME freecad_api COMMAND ${launch} api_test.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_test(NAME freecad_dock COMMAND ${launch} --gui dock_test.py WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
