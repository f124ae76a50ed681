# Compiles the sources of each folder as one, since most of the time for a source goes into the
# headers and templates that it shares with its neighbours. Those with options of their own are
# joined only with their like, which CMake's UNITY_BUILD cannot do.
function(drsc_join_sources target)
  get_target_property(sources ${target} SOURCES)
  get_target_property(source_folder ${target} SOURCE_DIR)
  get_target_property(binary_folder ${target} BINARY_DIR)
  file(REAL_PATH ${binary_folder} real_binary_folder)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  set(units "")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${source_folder})
    get_property(options SOURCE ${source} TARGET_DIRECTORY ${target} PROPERTY COMPILE_OPTIONS)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(IS_PREFIX binary_folder ${folder} is_generated)
    if(is_generated)
      set(folder generated)
    else()
      cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    endif()
    string(MAKE_C_IDENTIFIER "${folder}${options}" unit)
    list(APPEND units ${unit})
    set(${unit}_options ${options})
    # A relative path lets another checkout find the object in ccache.
    file(REAL_PATH ${source} path)
    file(RELATIVE_PATH path ${real_binary_folder}/${target}.joined ${path})
    string(APPEND ${unit}_text "#include \"${path}\"\n")
    set_property(SOURCE ${source} TARGET_DIRECTORY ${target} PROPERTY HEADER_FILE_ONLY ON)
  endforeach()

  list(REMOVE_DUPLICATES units)
  foreach(unit IN LISTS units)
    set(file ${binary_folder}/${target}.joined/${unit}.cpp)
    file(CONFIGURE OUTPUT ${file} CONTENT "@${unit}_text@" @ONLY)
    target_sources(${target} PRIVATE ${file})
    # GCC takes the joined sources for headers, and warns of their private types. It also inlines
    # less in a large unit, so this one gets the allowance that its sources would have had apart.
    string(REGEX MATCHALL "#include" joined "${${unit}_text}")
    list(LENGTH joined count)
    set(for_gcc -Wno-subobject-linkage --param=large-unit-insns=${count}0000)
    set_property(SOURCE ${file} TARGET_DIRECTORY ${target} PROPERTY COMPILE_OPTIONS
      ${${unit}_options} "$<$<CXX_COMPILER_ID:GNU>:${for_gcc}>")
  endforeach()
endfunction()
