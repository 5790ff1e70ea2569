guldin_library(properties PUBLIC guldin_core)
