find_library(GLPK_LIBRARY glpk REQUIRED)
guldin_library(statics PUBLIC guldin_core PRIVATE Eigen3::Eigen ${GLPK_LIBRARY})
