guldin_library(panels PUBLIC Qt6::Widgets guldin_protocol PRIVATE guldin_forms Qt6::Svg)
set_source_files_properties(statics/results/result_cache.cpp PROPERTIES
                            COMPILE_DEFINITIONS GULDIN_VERSION="${PROJECT_VERSION}")
