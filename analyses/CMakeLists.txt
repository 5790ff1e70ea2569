# Each analysis has a part in three libraries: its keys, its computation, and what is in its report/ folder.
guldin_library(analysis_keys ONLY "/keys.cpp" PUBLIC guldin_structure_keys)
guldin_library(analyses EXCEPT "/keys.cpp|/report/" PUBLIC guldin_analysis_keys guldin_structure guldin_elasticity)
if(GULDIN_COMMAND)
  guldin_library(analysis_reports ONLY "/report/" PUBLIC guldin_analyses guldin_report)
endif()
