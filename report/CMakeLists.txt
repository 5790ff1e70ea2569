guldin_library(report PUBLIC guldin_core guldin_study)
