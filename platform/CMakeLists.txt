guldin_library(platform PUBLIC guldin_core ${CMAKE_DL_LIBS})
