/*
 * SMT-LIB 2.7, one command at a time, with the extensions that real scripts use.
 *
 * No parse tree is built. A term leaves its id on the stack of a TermBuilder; sorts and
 * declarations are small, and are handed over through their labels. Every decision is LL(1), so the
 * generated parser is plain switches and never runs ANTLR's adaptive prediction. Keep it so.
 */
grammar SmtLib;

@parser::members {
  CommandInterpreter script;
  Declarations declarations;
  Datatypes datatypes;
  TermBuilder terms;
}

// Commands

command
  : ('(' (assertion | declaration | control | question) ')')? EOF
  ;

assertion
  : 'assert' term {script.assertTerm();}
  | ('minimize' | 'maximize') term {script.objective($start);}
  | 'assert-soft' term attributes+=attribute* {script.assertSoft($attributes);}
  | 'check-sat' term* {script.check();} // Z3 takes assumptions here.
  | 'check-sat-assuming' '(' term* ')' {script.check();}
  ;

declaration
  : 'declare-const' symbol sort {declarations.declare($symbol.start, List.of(), $sort.ctx);}
  | 'declare-fun' symbol '(' domain+=sort* ')' range=sort
    {declarations.declare($symbol.start, $domain, $range.ctx);}
  | 'define-const' symbol sort term {declarations.defineConstant($symbol.start, $sort.ctx);}
  | 'define-fun' signature {terms.bindVariables($signature.ctx.parameters);}
    term {declarations.define($signature.ctx);}
  | 'define-fun-rec' signature {declarations.announce($signature.ctx);} recursiveBody
  | 'define-funs-rec' '(' ('(' signature ')' {declarations.announce($signature.ctx);})+ ')'
    '(' recursiveBody+ ')' {declarations.requireAllBodies();}
  | 'declare-sort' symbol arity=NUMERAL? {declarations.declareSort($symbol.start, $arity);}
  | ('declare-sort-parameter' | 'declare-type-var') symbol // The second is Z3's.
    {declarations.declareSortParameter($symbol.start);}
  | 'define-sort' alias=symbol '(' holes+=symbol* ')' sort
    {declarations.defineSort($alias.start, $holes, $sort.ctx);}
  | 'declare-datatype' symbol datatype {datatypes.declare($symbol.start, $datatype.ctx);}
  | 'declare-datatypes' '(' (datatypeGroup | legacyDatatypeGroup)
  ;

control
  : 'push' levels=NUMERAL? {script.push($levels);}
  | 'pop' levels=NUMERAL? {script.pop($levels);}
  | 'reset' // QueryReader starts after the last one.
  | 'reset-assertions' {script.resetAssertions();}
  | 'set-logic' symbol {script.setLogic($symbol.start);}
  | 'set-option' attribute {script.setOption($attribute.ctx);}
  | 'set-info' INVALID* ignored*
  | 'exit' {script.exit();}
  | SYMBOL {script.extension($SYMBOL);} sExpression*
  ;

// These leave the formula alone. Their terms may name a model's values, so they are not built.
question
  : 'echo' STRING
  | 'get-assertions'
  | 'get-assignment'
  | 'get-info' KEYWORD
  | 'get-model'
  | 'get-option' KEYWORD
  | 'get-proof'
  | 'get-unsat-assumptions'
  | 'get-unsat-core'
  | 'get-value' '(' sExpression+ ')'
  ;

signature
  : symbol '(' parameters+=sortedName* ')' range=sort
  ;

recursiveBody
  : {declarations.openRecursiveBody();} term {declarations.closeRecursiveBody();}
  ;

// Datatypes

datatypeGroup
  : ('(' names+=symbol arities+=NUMERAL ')')+ ')' '(' bodies+=datatype+ ')'
    {datatypes.declare($ctx);}
  ;

// The form from before version 2.6, which Z3 still reads.
legacyDatatypeGroup
  : holes+=symbol* ')' '(' ('(' names+=symbol bodies+=constructors ')')+ ')'
    {datatypes.declare($ctx);}
  ;

datatype
  : '(' ('par' '(' holes+=symbol+ ')' '(' body=constructors ')' | body=constructors) ')'
  ;

constructors
  : all+=constructor+
  ;

constructor
  : '(' name=symbol selectors+=sortedName* ')'
  | head
  ;

// Terms

term
  : (NUMERAL | DECIMAL | HEXADECIMAL | BINARY | STRING) {terms.literal($start);}
  | symbol {terms.constant($start);}
  | '(' compound ')'
  ;

compound
  : head {terms.open();} term+ {terms.apply($start);}
  | qualified {terms.open(); terms.apply($qualified.ctx);}
  | '(' qualified ')' {terms.open();} term+ {terms.apply($qualified.ctx);}
  | 'let' {terms.open();} '(' binding+ ')' {terms.bindLet();} term {terms.unbind();}
  | ('forall' | 'exists' | 'lambda') variables term {terms.quantify($start);}
  | 'match' {terms.open();} term '(' matchCase+ ')' {terms.match();}
  | '!' term (attribute {terms.annotate($attribute.ctx);})+
  ;

qualified
  : '_' id=indexed
  | 'as' (name=symbol | '(' '_' id=indexed ')') ascribed=sort
  ;

// Z3 allows any s-expression as an index, as in (_ map (f (Int) Int)).
indexed locals [List<Token> indices = new ArrayList<>()]
  : symbol index[$indices]+
  ;

index[List<Token> tokens]
  : (atom | KEYWORD) {$tokens.add($start);}
  | '(' {$tokens.add($start);} index[$tokens]* close=')' {$tokens.add($close);}
  ;

binding
  : '(' symbol term ')' {terms.nameLastTerm($symbol.start);}
  ;

variables
  : '(' all+=sortedName+ ')' {terms.bindVariables($all);}
  ;

sortedName
  : '(' name=symbol type=sort ')'
  ;

matchCase
  : '(' pattern {datatypes.openCase($pattern.ctx);} term ')' {datatypes.closeCase($pattern.ctx);}
  ;

pattern
  : name=patternName
  | '(' name=patternName fields+=patternName+ ')'
  ;

patternName
  : symbol
  | '_'
  ;

// Sorts

// Z3 allows brackets around a sort without arguments, as in (RoundingMode).
sort
  : name=symbol
  | '(' ('_' id=indexed | name=symbol arguments+=sort*) ')'
  ;

// Attributes and s-expressions

attribute
  : KEYWORD value=attributeValue?
  ;

attributeValue
  : atom
  | '(' sExpression* ')'
  ;

sExpression
  : attributeValue
  | KEYWORD
  ;

atom
  : ~('(' | ')' | KEYWORD | UNCLOSED | INVALID)
  ;

// Z3 reports a malformed annotation and goes on after its closing bracket, unless an invalid
// character follows a bracket, which it then counts twice.
ignored
  : (atom | KEYWORD) INVALID*
  | '(' ignored* ')'
  ;

// Solvers let scripts use command names, and the newer reserved words, as their own symbols.
symbol
  : head
  | 'lambda' | 'match' | 'par'
  ;

head
  : SYMBOL | QUOTED_SYMBOL
  | 'assert' | 'check-sat' | 'check-sat-assuming' | 'declare-const' | 'declare-datatype'
  | 'declare-datatypes' | 'declare-fun' | 'declare-sort' | 'define-const' | 'define-fun'
  | 'define-fun-rec' | 'define-funs-rec' | 'define-sort' | 'echo' | 'exit' | 'get-assertions'
  | 'get-assignment' | 'get-info' | 'get-model' | 'get-option' | 'get-proof'
  | 'get-unsat-assumptions' | 'get-unsat-core' | 'get-value' | 'pop' | 'push' | 'reset'
  | 'reset-assertions' | 'set-info' | 'set-logic' | 'set-option'
  | 'declare-sort-parameter' | 'declare-type-var'
  | 'assert-soft' | 'maximize' | 'minimize'
  ;

// Tokens

NUMERAL     : DIGIT+ ;
DECIMAL     : DIGIT+ '.' DIGIT+ ;
HEXADECIMAL : '#x' [0-9a-fA-F]+ ;
BINARY      : '#b' [01]+ ;
STRING      : '"' (~'"' | '""')* '"' ;
SYMBOL      : LETTER (LETTER | DIGIT)* ;
KEYWORD     : ':' (LETTER | DIGIT)+ ;

// Solvers disagree on whether \| ends a symbol and on whether a lone carriage return ends a comment.
// Neither is accepted, so that we never analyse another formula than the one the backend solves.
QUOTED_SYMBOL : '|' (~'|'* ~[|\\])? '|' ;
COMMENT       : ';' ~[\r\n]* '\r'* ('\n' | EOF) -> skip ;

BLANK    : [ \t\r\n]+ -> skip ;
UNCLOSED : [|";] | '#|' ; // The last opens a block comment for Z3 alone.
INVALID  : . ;

fragment DIGIT  : [0-9] ;
fragment LETTER : [a-zA-Z~!@$%^&*_+=<>.?/\-] ;
