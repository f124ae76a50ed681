# Only this target can see ANTLR's headers.
file(GLOB syntax_sources CONFIGURE_DEPENDS syntax/*.cpp)
add_library(drsc_syntax OBJECT ${syntax_sources})
target_link_libraries(drsc_syntax PRIVATE drsc_options drsc_grammar)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB driver_sources CONFIGURE_DEPENDS driver/*.cpp)
list(REMOVE_ITEM sources ${syntax_sources} ${driver_sources})
add_library(drsc_frontend STATIC ${sources})
target_link_libraries(drsc_frontend PUBLIC drsc_stdlib PRIVATE drsc_syntax ${UTF8PROC_LIBRARY} ${CSV_LIBRARY})

add_executable(drsc ${driver_sources})
target_compile_definitions(drsc PRIVATE DRSC_VERSION="${PROJECT_VERSION}")
target_link_libraries(drsc PRIVATE drsc_frontend)
drsc_embed(drsc explanations diagnostics/explanations.txt)
