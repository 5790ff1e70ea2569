# libmagic is not linked: see late_library.hpp.
guldin_library(platform PUBLIC guldin_core PRIVATE ${CMAKE_DL_LIBS})
