# Gmsh runs in a program of its own: it loads 90 libraries, may bring another Open CASCADE, and may crash.
find_path(GMSH_INCLUDE_DIR gmsh.h REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(guldin-mesher ${sources})
target_include_directories(guldin-mesher SYSTEM PRIVATE ${GMSH_INCLUDE_DIR})
target_link_libraries(guldin-mesher PRIVATE guldin_platform ${GMSH_LIBRARY})
