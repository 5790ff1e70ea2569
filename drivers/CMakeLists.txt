# Divided as the analyses are.
guldin_library(driver_keys ONLY "(^|/)keys.cpp" PUBLIC guldin_analysis_keys)
guldin_library(drivers EXCEPT "(^|/)(keys.cpp|report/)" PUBLIC guldin_driver_keys guldin_analyses)
if(GULDIN_COMMAND)
  guldin_library(driver_reports ONLY "(^|/)report/" PUBLIC guldin_drivers guldin_analysis_reports)
endif()
