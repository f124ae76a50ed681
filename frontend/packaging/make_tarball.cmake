# Writes NAME.tar.gz in the current folder, with the standalone program and the manual.
# As a script: cmake -DNAME=... -DPROGRAM=... -DSOURCE=... -DSTRIP=... -DPACKAGES=... -P make_tarball.cmake
include(${CMAKE_CURRENT_LIST_DIR}/notices.cmake)
file(REMOVE_RECURSE ${NAME})
file(COPY ${SOURCE}/README.md ${SOURCE}/docs ${SOURCE}/examples ${CMAKE_CURRENT_LIST_DIR}/copyright
  DESTINATION ${NAME} PATTERN __pycache__ EXCLUDE)
drsc_copy_notices(${NAME} ${PACKAGES} libc6 libstdc++6 libtinfo6)
# The notices refer to these, which only Debian has.
foreach(licence Apache-2.0 GPL-3 LGPL-2.1)
  file(COPY_FILE /usr/share/common-licenses/${licence} ${NAME}/notices/${licence})
endforeach()
execute_process(COMMAND ${STRIP} -o ${NAME}/drsc ${PROGRAM} COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND tar --owner=0 --group=0 --sort=name -czf ${NAME}.tar.gz ${NAME}
  COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE_RECURSE ${NAME})
