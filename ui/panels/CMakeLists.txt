guldin_library(panels PUBLIC Qt6::Widgets guldin_protocol PRIVATE guldin_forms Qt6::Svg)
