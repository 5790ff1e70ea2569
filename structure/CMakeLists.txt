guldin_library(structure_keys ONLY "^keys.cpp" PUBLIC guldin_schema)
guldin_library(structure EXCEPT "^keys.cpp" PUBLIC guldin_structure_keys guldin_study guldin_statics)
