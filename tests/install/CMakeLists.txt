# The quick trial. scripts/try-installing runs the others too.
add_test(NAME install COMMAND ${GULDIN_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/tree_test.py)
set_tests_properties(install PROPERTIES
  ENVIRONMENT "GULDIN_BUILD=${PROJECT_BINARY_DIR};OpenCASCADE_DIR=${OpenCASCADE_DIR};CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=${CMAKE_CXX_FLAGS}")
