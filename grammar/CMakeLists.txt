include(find_antlr.cmake)

# Builds the lexers and parsers of the grammars that follow, with `options` put into each.
function(drsc_add_grammars target options)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
  foreach(name IN LISTS ARGN)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${name}.g4)
    file(READ ${name}.g4 text)
    string(REPLACE "import Text;" "import Text; ${options}" text "${text}")
    file(CONFIGURE OUTPUT ${folder}/${name}.g4 CONTENT "@text@" @ONLY)
    set(outputs ${name}Lexer.cpp ${name}Lexer.h ${name}Parser.cpp ${name}Parser.h)
    list(TRANSFORM outputs PREPEND ${folder}/)
    add_custom_command(
      OUTPUT ${outputs}
      COMMAND ${antlr_command} -Dlanguage=Cpp -no-listener -no-visitor -Werror -package drsc::grammar
              -lib ${CMAKE_CURRENT_SOURCE_DIR}/shared ${name}.g4
      COMMAND ${CMAKE_COMMAND} -DNAME=${name}Lexer -P ${CMAKE_CURRENT_SOURCE_DIR}/lazy_lexer.cmake
      WORKING_DIRECTORY ${folder}
      DEPENDS ${folder}/${name}.g4 shared/Text.g4 lazy_lexer.cmake
      COMMENT "Generating the lexer and parser of ${name}.g4"
      VERBATIM)
    list(APPEND generated ${outputs})
  endforeach()

  add_library(${target} STATIC ${generated})
  target_compile_definitions(${target} PUBLIC DRSC_ANTLR_MINOR=${antlr_minor})
  # Before 4.10 the generated code assigns u8 literals to std::string.
  target_compile_options(${target} PRIVATE -w -fno-char8_t)
  target_include_directories(${target} SYSTEM PUBLIC ${ANTLR4_INCLUDE_DIR} ${folder})
  target_link_libraries(${target} PUBLIC ${ANTLR4_LIBRARY} ${UUID_LIBRARY} PRIVATE drsc_options)
endfunction()

# The files themselves hold no C++, so they serve any ANTLR target.
drsc_add_grammars(drsc_grammar [[
options { superClass = 'drsc::syntax::ParserBase'; }
@parser::postinclude {
#include "frontend/syntax/parser_base.h"
}]] Drs Recipe)
if(DRSC_BUILD_TESTS)
  drsc_add_grammars(drsc_stock_grammar "" Drs)
endif()
