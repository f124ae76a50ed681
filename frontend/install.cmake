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

# The public headers are drsc.h and all that it includes.
install(FILES api/drsc/drsc.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/drsc)
set(unread frontend/api/drsc/drsc.h)
set(public_headers "")
while(unread)
  list(POP_FRONT unread header)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${header})
  file(STRINGS ${PROJECT_SOURCE_DIR}/${header} includes REGEX "^#include \"")
  list(TRANSFORM includes REPLACE "#include \"(.*)\"" "\\1")
  list(REMOVE_ITEM includes "" ${public_headers})
  list(APPEND public_headers ${includes})
  list(APPEND unread ${includes})
endwhile()
foreach(header IN LISTS public_headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${PROJECT_SOURCE_DIR}/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/drsc/${folder})
endforeach()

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
