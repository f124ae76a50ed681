# Finds ANTLR's generator and its C++ runtime, and refuses a pair that cannot work together.
# Sets antlr_command, and antlr_minor as in 4.MINOR.
find_program(ANTLR4 NAMES antlr4 antlr REQUIRED DOC "ANTLR's generator: a program, or a .jar")
find_path(ANTLR4_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)

set(antlr_command ${ANTLR4})
if(ANTLR4 MATCHES "\\.jar$")
  find_package(Java REQUIRED COMPONENTS Runtime)
  set(antlr_command ${Java_JAVA_EXECUTABLE} -jar ${ANTLR4})
endif()
execute_process(COMMAND ${antlr_command} OUTPUT_VARIABLE usage ERROR_VARIABLE usage)
if(NOT usage MATCHES "Version ([0-9]+\\.[0-9]+)[0-9.]*")
  message(FATAL_ERROR "${ANTLR4} does not run as ANTLR's generator. Name one with -DANTLR4=PATH. It said:\n${usage}")
endif()
set(generator ${CMAKE_MATCH_1})

# Before 4.10 the headers do not state their version, so a signature that came in 4.8 tells.
if(EXISTS ${ANTLR4_INCLUDE_DIR}/Version.h)
  file(READ ${ANTLR4_INCLUDE_DIR}/Version.h header)
  string(REGEX MATCH "VERSION_MAJOR ([0-9]+).*VERSION_MINOR ([0-9]+)" found "${header}")
  set(runtime ${CMAKE_MATCH_1}.${CMAKE_MATCH_2})
  set(antlr_minor ${CMAKE_MATCH_2})
else()
  file(STRINGS ${ANTLR4_INCLUDE_DIR}/tree/ParseTree.h found REGEX "toStringTree\\(bool")
  if(NOT found)
    message(FATAL_ERROR "The ANTLR runtime in ${ANTLR4_INCLUDE_DIR} is too old: drsc needs 4.9 to 4.13.")
  endif()
  set(runtime 4.9)
  set(antlr_minor 9)
endif()

if(generator VERSION_LESS 4.7 OR generator VERSION_GREATER_EQUAL 5)
  message(FATAL_ERROR "${ANTLR4} is ANTLR ${generator}, but drsc needs 4.7 to 4.13.")
elseif(NOT generator VERSION_EQUAL runtime AND (generator VERSION_GREATER 4.9 OR runtime VERSION_GREATER 4.9))
  message(FATAL_ERROR "ANTLR's generator is ${generator} (${ANTLR4}), but its runtime is ${runtime} "
    "(${ANTLR4_INCLUDE_DIR}). From 4.10 on they must be the same. Name others with -DANTLR4=PATH and "
    "-DCMAKE_PREFIX_PATH=FOLDER, in a new build folder.")
elseif(generator VERSION_GREATER 4.13)
  message(WARNING "drsc has not been tried with ANTLR ${generator}. Run its tests.")
endif()

find_quick_library(ANTLR4_LIBRARY antlr4-runtime)
if(antlr_minor LESS 10)
  find_quick_library(UUID_LIBRARY uuid)
endif()
