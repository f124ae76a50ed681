# Clang 14 rejects two system headers that GCC accepts: LLVM's JSON.h (see plain_vector.h), and an
# ANTLR header that nothing here needs, which is swapped for an empty one. tidy.py does the same.
set(folder ${PROJECT_BINARY_DIR}/clang14)
file(CONFIGURE OUTPUT ${folder}/empty.h CONTENT "\n")
file(CONFIGURE OUTPUT ${folder}/overlay.yaml CONTENT
  "{ version: 0, roots: [{ type: file, name: '${ANTLR4_INCLUDE_DIR}/misc/InterpreterDataReader.h',
    external-contents: '${folder}/empty.h' }] }\n")

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 15)
  set(flags -ivfsoverlay${folder}/overlay.yaml -include${CMAKE_CURRENT_LIST_DIR}/plain_vector.h)
  target_compile_options(drsc_options INTERFACE ${flags})
endif()
