# Run by CPack on the staged files: adds what Debian's policy asks of a package.
include(${CMAKE_CURRENT_LIST_DIR}/notices.cmake)
set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
drsc_copy_notices(${share}/doc/drsc ${CPACK_DRSC_LINKED_PACKAGES})

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${share}/doc/drsc/changelog "drsc (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
  "  * Built from the source of this version.\n\n -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
execute_process(COMMAND gzip -9n ${share}/doc/drsc/changelog ${share}/man/man1/drsc.1
  COMMAND_ERROR_IS_FATAL ANY)
