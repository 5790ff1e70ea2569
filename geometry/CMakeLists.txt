find_package(ZLIB REQUIRED)

guldin_library(geometry PUBLIC guldin_core guldin_platform PRIVATE guldin_occt TKMesh TKXSBase ${GULDIN_OCCT_STEP} ${GULDIN_OCCT_IGES} ZLIB::ZLIB mpfr gmp)

# CGAL is used as in core/.
target_include_directories(guldin_geometry SYSTEM PRIVATE ${CGAL_INCLUDE_DIR})
set_source_files_properties(read/mesh/union.cpp PROPERTIES
  COMPILE_DEFINITIONS "CGAL_HEADER_ONLY;CGAL_NO_CORE" COMPILE_OPTIONS -frounding-math)

if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=thread")
  set_source_files_properties(kernel/mesh_faces.cpp PROPERTIES COMPILE_DEFINITIONS GULDIN_THREAD_SANITIZER)
endif()
