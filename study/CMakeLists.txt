find_package(tomlplusplus REQUIRED)

guldin_library(study PUBLIC guldin_core guldin_geometry guldin_properties guldin_statics PRIVATE tomlplusplus::tomlplusplus)
