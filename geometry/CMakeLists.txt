find_package(ZLIB REQUIRED)

guldin_library(geometry PUBLIC guldin_core PRIVATE guldin_occt TKMesh TKXSBase TKSTEPBase TKSTEP TKIGES ZLIB::ZLIB)
