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

// Any of these parses wherever a number does. The checker says which kind belongs there.
NUMBER     : [+\-]? (DECIMAL | DURATION | '$' (NAME | STRING)) | CLOCK ;
NAME       : [\p{L}_] [\p{L}\p{M}\p{Nd}_\-]* ;

fragment DECIMAL  : [0-9]+ ('.' [0-9]+)? | '.' [0-9]+ ;
fragment DURATION : DECIMAL 'd' HOURS? | HOURS ;
fragment HOURS    : DECIMAL 'h' MINUTES? | MINUTES ;
fragment MINUTES  : DECIMAL 'min' (DECIMAL 's')? | DECIMAL 's' ;
fragment CLOCK    : [0-9]+ ':' [0-5] [0-9] (':' [0-5] [0-9])? ;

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
MALFORMED_NUMBER : [+\-]? (DECIMAL ([a-z0-9] | [.:] [0-9])+ | '\u221E') ;
STRAY            : . ;
