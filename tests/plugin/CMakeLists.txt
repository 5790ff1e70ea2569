foreach(name IN ITEMS serve hosted hosted_export scene marks fields edit addon)
  add_test(NAME ${name} COMMAND ${GULDIN_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT GULDIN_ENGINE=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/guldin)
endforeach()
