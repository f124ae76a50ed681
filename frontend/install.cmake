# What `cmake --install` and the Debian package hold.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS drsc)
install(TARGETS drsc_library EXPORT drsc
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${CMAKE_INSTALL_INCLUDEDIR}/drsc)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/drsc)
install(EXPORT drsc NAMESPACE drsc:: FILE drscConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(drscConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/drscConfigVersion.cmake DESTINATION ${package_folder})

# The build tree has links to the public headers, laid out as they are installed, so that what is
# built against the library there can reach no other.
include(${CMAKE_CURRENT_LIST_DIR}/public_headers.cmake)
set(linked ${CMAKE_CURRENT_BINARY_DIR}/include)
file(REMOVE_RECURSE ${linked})
foreach(header frontend/api/drsc/drsc.h ${public_headers})
  string(REPLACE frontend/api/drsc/ "" installed drsc/${header})
  cmake_path(GET installed PARENT_PATH folder)
  install(FILES ${PROJECT_SOURCE_DIR}/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/${folder})
  file(MAKE_DIRECTORY ${linked}/${folder})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${header} ${linked}/${installed} SYMBOLIC)
endforeach()
target_include_directories(drsc_library INTERFACE "$<BUILD_INTERFACE:${linked};${linked}/drsc>")

add_custom_command(OUTPUT drsc.1 drsc.bash
  COMMAND drsc describe man > drsc.1
  COMMAND drsc describe bash > drsc.bash
  DEPENDS drsc VERBATIM)
add_custom_target(drsc_help ALL DEPENDS drsc.1 drsc.bash)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/drsc.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/drsc.bash RENAME drsc
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/examples TYPE DOC
  USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/grammar/editors/vim DESTINATION ${CMAKE_INSTALL_DATADIR}/drsc)
