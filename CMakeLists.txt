cmake_minimum_required(VERSION 3.25)
project(drsc VERSION 0.1.0 LANGUAGES CXX)

option(DRSC_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(DRSC_PYTHON "Build the Python package even without the tests" OFF)
option(DRSC_UNITY "Compile the sources of each folder as one" ON)
option(DRSC_WERROR "Treat compiler warnings as errors" OFF)
option(DRSC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(DRSC_FUZZ "Build drsc_fuzz, with sanitizers; needs Clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)  # for the shared library
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # With relative paths, another checkout of the same sources finds them in the cache. pcg-cpp
  # names __TIME__ for a seed that we never use, which would keep all that includes it out of there.
  set(CMAKE_CXX_COMPILER_LAUNCHER
    ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_SLOPPINESS=time_macros ${CCACHE})
endif()

if(DRSC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(DRSC_SANITIZE OR DRSC_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

# A program starts sooner with a static library, but Debian's cannot go into a shared one.
function(find_quick_library result name)
  find_library(${result}_STATIC NAMES lib${name}.a ${name} REQUIRED)
  find_library(${result}_SHARED ${name} REQUIRED)
  set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
  set(${result} $<IF:${is_program},${${result}_STATIC},${${result}_SHARED}> PARENT_SCOPE)
endfunction()

find_package(fmt 9 REQUIRED)
find_path(BOOST_MATH_INCLUDE_DIR boost/math/distributions/students_t.hpp REQUIRED)
find_path(PCG_INCLUDE_DIR pcg_random.hpp REQUIRED)
find_path(NANOFLANN_INCLUDE_DIR nanoflann.hpp REQUIRED)
find_path(OSMIUM_INCLUDE_DIR osmium/version.hpp REQUIRED)
find_path(PROTOZERO_INCLUDE_DIR protozero/version.hpp REQUIRED)
find_package(Threads REQUIRED)
# Debian refuses a package with its own copy of either, which would miss their security updates.
find_library(EXPAT_SHARED expat REQUIRED)
find_library(Z_SHARED z REQUIRED)
find_quick_library(CSV_LIBRARY csv)
find_quick_library(NETTLE_LIBRARY nettle)
find_quick_library(UTF8PROC_LIBRARY utf8proc)
# Whether the target that is being linked is the program that needs no shared library.
set(is_standalone $<STREQUAL:$<TARGET_PROPERTY:NAME>,drsc_standalone>)
include(runtime/find_llvm.cmake)

# What every target of ours is built with. Fused multiply-add would make travel times, and so whole
# runs, differ between processors.
add_library(drsc_options INTERFACE)
target_include_directories(drsc_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(drsc_options INTERFACE
  -ffp-contract=off -fno-math-errno -fno-semantic-interposition
  -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
  -Wno-missing-field-initializers $<$<BOOL:${DRSC_WERROR}>:-Werror>)
# GCC 12 sees overlapping copies in std::string where there are none.
target_compile_options(drsc_options INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
# GCC 12 can crash as it divides up the code that it optimises at link time, of which there is little.
target_link_options(drsc_options INTERFACE $<$<CXX_COMPILER_ID:GNU>:-flto-partition=none>)
# Clang 19 blames us for a deprecated call inside libstdc++ 12's stable_sort.
target_compile_options(drsc_options INTERFACE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
target_link_libraries(drsc_options INTERFACE $<$<NOT:${is_standalone}>:fmt::fmt> drsc_llvm)

# For sources that fill many small records. By default GCC clears one with `rep stos`, which is slow
# to start.
function(drsc_optimise_records)
  file(GLOB sources ${ARGN})
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_BUILD_TYPE STREQUAL "Release" AND
     CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS -mstringop-strategy=libcall)
  endif()
endfunction()

# Also lets the calls between these sources be inlined. For all sources, that would slow every link.
# The simulator's loop grows past the sizes at which GCC otherwise stops inlining even the least call.
function(drsc_optimise_together)
  file(GLOB sources ${ARGN})
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_BUILD_TYPE STREQUAL "Release")
    set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS -flto=auto
      --param=large-function-insns=30000 --param=large-stack-frame=4000 --param=max-inline-insns-auto=60)
  endif()
  drsc_optimise_records(${ARGN})
endfunction()

# For sources in which no run spends its time, and which then compile much sooner.
function(drsc_optimise_lightly)
  file(GLOB_RECURSE sources ${ARGN})
  set_property(SOURCE ${sources} APPEND PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endfunction()

include(runtime/embed.cmake)
add_subdirectory(runtime)
add_subdirectory(stdlib)
add_subdirectory(grammar)
add_subdirectory(frontend)

if(DRSC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(examples/embedding)
endif()
if(DRSC_FUZZ)
  add_executable(drsc_fuzz tests/fuzz/main.cpp tests/fuzz/targets.cpp tests/fuzz/network_targets.cpp
    tests/fuzz/service_targets.cpp tests/support/harness.cpp)
  # The grammars' keywords, as a dictionary for libFuzzer.
  file(READ grammar/Drs.g4 scenario_grammar)
  file(READ grammar/Recipe.g4 recipe_grammar)
  string(REGEX MATCHALL "'[a-z][a-zA-Z-]+'" keywords "${scenario_grammar}${recipe_grammar}")
  list(TRANSFORM keywords REPLACE "'(.*)'" "\"\\1\"\n")
  file(WRITE ${PROJECT_BINARY_DIR}/keywords.dict ${keywords})
  target_link_libraries(drsc_fuzz PRIVATE drsc_frontend -fsanitize=fuzzer)
endif()

if(DRSC_UNITY)
  include(runtime/unity.cmake)
  foreach(target drsc_runtime drsc_stdlib drsc_grammar drsc_syntax drsc_frontend drsc drsc_python)
    if(TARGET ${target})
      drsc_join_sources(${target})
    endif()
  endforeach()
endif()
