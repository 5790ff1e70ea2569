# CHOLMOD and OpenBLAS are not linked: see platform/late_library.hpp.
find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
guldin_library(elasticity PUBLIC guldin_core guldin_platform PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> ${CMAKE_DL_LIBS})
target_include_directories(guldin_elasticity SYSTEM PRIVATE ${CHOLMOD_INCLUDE_DIR})

# The digits of a solve differ between processors anyway, as OpenBLAS's do, so multiply-adds may be fused here.
target_compile_options(guldin_elasticity PRIVATE -ffp-contract=fast -Wno-psabi)
