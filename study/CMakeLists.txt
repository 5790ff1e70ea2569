find_package(tomlplusplus REQUIRED)

# A study's text, its keys and the tree of results need no engine, so the window and the writers link only these.
set(schema "^(toml|schema|results)/")
guldin_library(schema ONLY ${schema} PUBLIC guldin_core PRIVATE guldin_platform tomlplusplus::tomlplusplus)
guldin_library(study EXCEPT ${schema}
               PUBLIC guldin_schema guldin_platform guldin_catalogue guldin_geometry guldin_properties)
