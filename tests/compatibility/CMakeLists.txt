# Each program sees only the public headers and the shared library.
file(GLOB programs CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS programs)
  cmake_path(GET source STEM name)
  add_executable(compatibility_${name} ${source})
  target_link_libraries(compatibility_${name} PRIVATE drsc::drsc)
  target_compile_options(compatibility_${name} PRIVATE -O0)
  add_test(NAME compatibility/${name} COMMAND compatibility_${name})
endforeach()
