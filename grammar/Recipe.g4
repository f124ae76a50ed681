// The "Mission and Event file" of Haas & Havens, extended. docs/generator.md gives the meaning.
//
// The grammar is flat. A bare name is a heading, and the settings after it belong to it.
grammar Recipe;
import Text;

file : statement* EOF ;

statement : horizon | count | section | region | entry ;

horizon : HORIZON '='? (number ','? number | '(' number ','? number ')') ;
count   : (NUM_BASES | NUM_RESOURCES) '='? value ;
section : EVENTS | TASKS ;
region  : REGION ('=' value | name corner+) ;
entry   : name ('.' name)? ('=' value)? ;

corner : '(' (number ',' number | name (','? name)*) ')' ;
value  : number | name ('(' number (',' number)* ')')? | '(' name (','? name)* ')' ;
number : NUMBER '%'? ;
name   : NAME | STRING ;

EVENTS        : 'events' ;
HORIZON       : 'horizon' ;
NUM_BASES     : 'numbases' ;
NUM_RESOURCES : 'numresources' ;
REGION        : 'region' ;
TASKS         : 'tasks' ;

EQUALS : '=' ;
