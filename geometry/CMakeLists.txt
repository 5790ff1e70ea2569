find_package(ZLIB REQUIRED)

guldin_library(geometry PUBLIC guldin_core PRIVATE guldin_occt TKXSBase TKSTEPBase TKSTEP TKIGES ZLIB::ZLIB)
