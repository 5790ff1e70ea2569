# GLPK is not linked: see platform/late_library.hpp.
find_path(GLPK_INCLUDE_DIR glpk.h REQUIRED)
guldin_library(statics PUBLIC guldin_core guldin_platform PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> ${CMAKE_DL_LIBS})
