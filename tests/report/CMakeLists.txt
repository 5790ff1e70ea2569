foreach(name IN ITEMS pages boxes spreadsheet docx same_bytes dxf inertia elastic_pages viewer vtu inp)
  add_test(NAME ${name} COMMAND ${GULDIN_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT GULDIN_ENGINE=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/guldin)
endforeach()
