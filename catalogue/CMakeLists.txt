guldin_library(catalogue PUBLIC guldin_core)
