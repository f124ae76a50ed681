# Defines drsc_llvm. LLVM Support is linked statically: the shared LLVM is slow to load and registers
# options of its own. Its CMake package and compiler flags are avoided, as they pull in Z3 and turn
# off exceptions.
set(names llvm-config-14 llvm-config)
foreach(version RANGE 15 21)
  list(APPEND names llvm-config-${version})
endforeach()
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  string(REGEX MATCH "^[0-9]+" version ${CMAKE_CXX_COMPILER_VERSION})
  list(PREPEND names llvm-config-${version})
endif()
find_program(LLVM_CONFIG NAMES ${names} REQUIRED)
foreach(query includedir libdir version)
  execute_process(COMMAND ${LLVM_CONFIG} --${query} OUTPUT_VARIABLE llvm_${query}
    OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endforeach()

# Clang rejects the JSON.h of LLVM 14 as C++20.
if(llvm_version VERSION_LESS 14 OR (CMAKE_CXX_COMPILER_ID MATCHES "Clang" AND llvm_version VERSION_LESS 15))
  message(FATAL_ERROR "${LLVM_CONFIG} is of LLVM ${llvm_version}, but drsc needs 14 or later with GCC, "
    "and 15 or later with Clang. Name another with -DLLVM_CONFIG=PATH, in a new build folder.")
endif()

find_library(LLVM_SUPPORT_LIBRARY libLLVMSupport.a HINTS ${llvm_libdir} REQUIRED)
find_library(LLVM_DEMANGLE_LIBRARY libLLVMDemangle.a HINTS ${llvm_libdir} REQUIRED)
add_library(drsc_llvm INTERFACE)
target_include_directories(drsc_llvm SYSTEM INTERFACE ${llvm_includedir})
target_link_libraries(drsc_llvm INTERFACE ${LLVM_SUPPORT_LIBRARY} ${LLVM_DEMANGLE_LIBRARY} ${CMAKE_DL_LIBS})
if(llvm_version VERSION_LESS 19)
  find_library(TERMINFO_LIBRARY NAMES tinfo ncurses REQUIRED)
  target_link_libraries(drsc_llvm INTERFACE $<IF:${is_standalone},tinfo,${TERMINFO_LIBRARY}>)
endif()
