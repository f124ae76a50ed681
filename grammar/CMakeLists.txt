find_program(ANTLR4 NAMES antlr4 antlr REQUIRED)
find_path(ANTLR4_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime REQUIRED)
find_quick_library(ANTLR4_LIBRARY antlr4-runtime)
find_quick_library(UUID_LIBRARY uuid)

file(GLOB grammars CONFIGURE_DEPENDS *.g4)
foreach(grammar IN LISTS grammars)
  cmake_path(GET grammar STEM name)
  set(outputs ${name}Lexer.cpp ${name}Lexer.h ${name}Parser.cpp ${name}Parser.h)
  list(TRANSFORM outputs PREPEND ${CMAKE_CURRENT_BINARY_DIR}/)
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND ${ANTLR4} -Dlanguage=Cpp -no-listener -no-visitor -Werror -package drsc::grammar
            -lib shared -Xexact-output-dir -o ${CMAKE_CURRENT_BINARY_DIR} ${name}.g4
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
    DEPENDS ${grammar} shared/Text.g4
    COMMENT "Generating the lexer and parser of ${name}.g4"
    VERBATIM)
  list(APPEND generated ${outputs})
endforeach()

add_library(drsc_grammar STATIC ${generated})
# The generated code assigns u8 literals to std::string, which C++20 forbids.
set_target_properties(drsc_grammar PROPERTIES CXX_STANDARD 17)
target_compile_options(drsc_grammar PRIVATE -w)
target_include_directories(drsc_grammar SYSTEM PUBLIC
  ${ANTLR4_INCLUDE_DIR} ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(drsc_grammar PUBLIC ${ANTLR4_LIBRARY} ${UUID_LIBRARY})
