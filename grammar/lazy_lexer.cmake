# A generated lexer unpacks its tables before main(), which takes 2 ms for the Unicode letters alone.
# This puts that off until the lexer NAME is first constructed, as ANTLR itself does from 4.10.
file(READ ${NAME}.cpp text)
if(NOT text MATCHES "::Initializer ${NAME}::_init;")
  return()
endif()
string(REPLACE "${NAME}::Initializer ${NAME}::_init;" "" text "${text}")
string(REPLACE ": Lexer(input) {" ": Lexer(input) {\n  static Initializer tables;" text "${text}")
file(WRITE ${NAME}.cpp "${text}")
