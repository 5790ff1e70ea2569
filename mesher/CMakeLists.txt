# Gmsh runs in a program of its own: it loads 90 libraries, may bring another Open CASCADE, and may crash.
find_path(GMSH_INCLUDE_DIR gmsh.h REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(guldin-mesher ${sources})
target_include_directories(guldin-mesher SYSTEM PRIVATE ${GMSH_INCLUDE_DIR})
target_link_libraries(guldin-mesher PRIVATE guldin_platform ${GMSH_LIBRARY})

# The loader looks for each symbol in one library after the other, and most are those of Gmsh's own Open CASCADE.
# Naming its libraries brings them to the front, which saves a fifth of the time to start.
execute_process(COMMAND ldd ${GMSH_LIBRARY} OUTPUT_VARIABLE needed ERROR_QUIET)
string(REGEX MATCHALL "/[^ \n]*/libTK[^ \n]*" kernel_libraries "${needed}")
target_link_libraries(guldin-mesher PRIVATE -Wl,--push-state,--no-as-needed ${kernel_libraries} -Wl,--pop-state)
