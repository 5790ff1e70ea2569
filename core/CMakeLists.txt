guldin_library(core PUBLIC fmt::fmt PRIVATE $<BUILD_INTERFACE:Eigen3::Eigen> TBB::tbb mpfr gmp utf8proc)

# CGAL is used as headers alone, with GMP's exact numbers: its own overflow and are too slow where meshes are united.
find_path(CGAL_INCLUDE_DIR CGAL/version.h REQUIRED)
target_include_directories(guldin_core SYSTEM PRIVATE ${CGAL_INCLUDE_DIR})
set_source_files_properties(planar/triangulation.cpp PROPERTIES
  COMPILE_DEFINITIONS "CGAL_HEADER_ONLY;CGAL_NO_CORE" COMPILE_OPTIONS -frounding-math)

# The thread sanitizer would take oneTBB's inline code for races, as it cannot see the library's side of them.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  set_source_files_properties(work.cpp PROPERTIES
    COMPILE_DEFINITIONS GULDIN_THREAD_SANITIZER COMPILE_OPTIONS -fno-sanitize=thread)
endif()
