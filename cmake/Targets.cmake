# Compiler settings, and the function that makes a folder into a library.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# With no build type the engine is optimised all the same. A parent project does not see this.
get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(NOT CMAKE_BUILD_TYPE AND NOT multi_config AND NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
  string(PREPEND CMAKE_CXX_FLAGS "${CMAKE_CXX_FLAGS_RELEASE} ")
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
  find_program(CCACHE ccache)
  if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # The base folder lets checkouts in different places share one cache.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
  endif()
  find_program(MOLD mold)
  if(MOLD)
    add_link_options(-fuse-ld=mold)
  endif()
endif()
add_link_options(LINKER:--as-needed)

# Inherited flags must not change the arithmetic, on which NaNs and error estimates rest, nor a parent's stop the build.
get_directory_property(inherited COMPILE_OPTIONS)
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(APPEND inherited " ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}")
if(inherited MATCHES "-Ofast|-ffast-math|-ffinite-math-only|-funsafe-math")
  add_compile_options(-fno-fast-math)
endif()
if(inherited MATCHES "-Werror" AND NOT PROJECT_IS_TOP_LEVEL)
  add_compile_options(-w)
endif()

# Without fused multiply-adds every x86-64 processor gives the same digits.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno $<$<BOOL:${GULDIN_WERROR}>:-Werror>)

find_package(Eigen3 REQUIRED NO_MODULE)  # 3.4 or 5; neither accepts a request for the other
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
include(${CMAKE_CURRENT_LIST_DIR}/OpenCascade.cmake)

# guldin_library(NAME [ONLY regex | EXCEPT regex] [PUBLIC targets...] [PRIVATE targets...]): guldin_NAME, from the
# sources below this folder.
function(guldin_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "ONLY;EXCEPT" "")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  if(arg_ONLY)
    list(FILTER sources INCLUDE REGEX ${arg_ONLY})
  elseif(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX ${arg_EXCEPT})
  endif()
  add_library(guldin_${name} STATIC ${sources})
  target_include_directories(guldin_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(guldin_${name} ${arg_UNPARSED_ARGUMENTS})
endfunction()
