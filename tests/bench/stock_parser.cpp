// The baseline for `drsc check`: our grammar through ANTLR's usual pipeline.
#include <cstdlib>
#include <fstream>

#include "DrsLexer.h"
#include "DrsParser.h"

int main(int argc, char** argv) {
  std::ifstream file(argc == 2 ? argv[1] : "");
  if (!file) return 2;
  antlr4::ANTLRInputStream input(file);
  drsc::grammar::DrsLexer lexer(&input);
  antlr4::CommonTokenStream tokens(&lexer);
  drsc::grammar::DrsParser parser(&tokens);
  parser.file();
  // At once, so that it is not charged for freeing its memory.
  std::_Exit(parser.getNumberOfSyntaxErrors() == 0 ? 0 : 1);
}
