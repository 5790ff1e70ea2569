guldin_library(geometry PUBLIC guldin_core PRIVATE guldin_occt)
