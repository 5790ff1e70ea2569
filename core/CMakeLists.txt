guldin_library(core PUBLIC fmt::fmt PRIVATE Eigen3::Eigen TBB::tbb)
