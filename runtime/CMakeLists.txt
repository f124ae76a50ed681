file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(drsc_runtime STATIC ${sources})
target_link_libraries(drsc_runtime PUBLIC drsc_options)
