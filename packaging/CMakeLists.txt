# What `cmake --install` installs, in two components. No installed file names the prefix, so the tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Development: Guldin::Guldin, and the engine's archives that it links.
set(engine guldin_core guldin_platform guldin_catalogue guldin_geometry guldin_properties guldin_statics
           guldin_elasticity guldin_schema guldin_study guldin_structure_keys guldin_structure guldin_analysis_keys guldin_analyses guldin_driver_keys
           guldin_drivers guldin_occt)
foreach(target IN LISTS engine)
  string(REPLACE guldin_ internal_ name ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
endforeach()
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Guldin)
install(TARGETS guldin_library EXPORT Guldin ARCHIVE COMPONENT Development FILE_SET HEADERS COMPONENT Development)
install(TARGETS ${engine} EXPORT Guldin ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/guldin COMPONENT Development)
install(EXPORT Guldin NAMESPACE Guldin:: FILE GuldinTargets.cmake DESTINATION ${config_folder} COMPONENT Development)
configure_file(GuldinConfig.cmake.in GuldinConfig.cmake @ONLY)
write_basic_package_version_file(GuldinConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/GuldinConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/GuldinConfigVersion.cmake
        DESTINATION ${config_folder} COMPONENT Development)

if(NOT GULDIN_COMMAND)
  return()
endif()

# Runtime: the programs, and what people and desktops read about them.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME Runtime)
set(share ${CMAKE_INSTALL_DATADIR})
install(TARGETS guldin guldin-mesher)
install(FILES ../README.md ../CHANGELOG.md ../LICENSE DESTINATION ${share}/doc/guldin)
install(DIRECTORY ../docs ../examples DESTINATION ${share}/doc/guldin)

# guldin_generated(KIND FILE FOLDER): installs what `guldin --generate KIND` prints.
function(guldin_generated kind file folder)
  add_custom_command(OUTPUT ${file} COMMAND guldin --generate ${kind} > ${file} DEPENDS guldin VERBATIM)
  target_sources(guldin_installed PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${file})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${file} DESTINATION ${folder})
endfunction()

# All that is installed, without the tests.
add_custom_target(guldin_installed ALL)
add_dependencies(guldin_installed guldin guldin_library)
guldin_generated(man guldin.1 ${CMAKE_INSTALL_MANDIR}/man1)
guldin_generated(bash guldin ${share}/bash-completion/completions)
guldin_generated(zsh _guldin ${share}/zsh/site-functions)
guldin_generated(fish guldin.fish ${share}/fish/vendor_completions.d)

if(GULDIN_WINDOW)
  add_dependencies(guldin_installed guldin-view)
  install(TARGETS guldin-view)
  install(FILES guldin.desktop DESTINATION ${share}/applications)
  install(FILES guldin.xml DESTINATION ${share}/mime/packages)
  install(FILES ../plugin/freecad/freecad/guldin/icons/guldin.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
endif()

add_executable(guldin-launcher EXCLUDE_FROM_ALL addon/launcher.cpp)
target_link_options(guldin-launcher PRIVATE -static)

if(PROJECT_IS_TOP_LEVEL)
  include(deb/Packages.cmake)
endif()
