guldin_library(properties PUBLIC guldin_core)
# Batches of doubles are passed by value only between functions that are inlined into one another.
target_compile_options(guldin_properties PRIVATE -Wno-psabi)
set_source_files_properties(torsion/frontal.cpp PROPERTIES COMPILE_OPTIONS -O3)
