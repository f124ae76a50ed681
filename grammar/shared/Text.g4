// The tokens that scenarios and recipes share.
//
// A lexer sees the text through a filter that lowers ASCII capitals and turns typographic dashes
// into '-', which is how keywords ignore case. Names keep their case.
lexer grammar Text;

OPEN_PAREN  : '(' ;
CLOSE_PAREN : ')' ;
COMMA       : ',' ;
DOT         : '.' ;
PERCENT     : '%' ;

NUMBER     : [+\-]? ([0-9]+ ('.' [0-9]+)? | '.' [0-9]+) ;
NAME       : [\p{L}_] [\p{L}\p{M}\p{Nd}_\-]* ;

// Curly quotes are plain text between straight ones.
STRING
  : '"' (ESCAPE | ~["\\\n])* '"'
  | [\u201C\u201D\u201E] (ESCAPE | ~["\\\n\u201C\u201D])* ["\u201C\u201D]
  ;
fragment ESCAPE : '\\' ~'\n' ;

COMMENT : ('#' | '//') ~'\n'* -> skip ;
BLANK   : [ \t\n\u000B\f\u001A\u00A0\u00AD\u2000-\u200F\u2028\u2029\u202F\u205F\u2060\u3000\uFEFF]+ -> skip ;

// These are in no rule, so the parser reports them.
OPEN_STRING
  : '"' (ESCAPE | ~["\\\n])*
  | [\u201C\u201D\u201E] (ESCAPE | ~["\\\n\u201C\u201D])*
  ;
MALFORMED_NUMBER : NUMBER ('.' [0-9]+)* ([a-z] [a-z0-9]* | (':' [0-9]+)+ | '.' [0-9]+) ;
STRAY            : . ;
