"A comment may stand
 before the options." (NUMBER, TEST)
CONST NL = '(:10:)'; TYPE PAIR = ARRAY (.1..2.) OF CHAR; CONST QUOTE = '''';
procedure read(var c: char); procedure write(c: char);
PROGRAM Notation;
TYPE FILE = 1..2; CONST LABEL = 1; TYPE PAIR = ARRAY (.1..4.) OF CHAR;
VAR _text_1: PAIR; I: FILE; GOTO: INTEGER;
BEGIN
  _TEXT_1 := 'a''(:66:)"';
  FOR goto := LABEL TO 4 DO Write(_text_1(.goto.));
  IF TRUE & TRUE AND NOT FALSE THEN WRITE(QUOTE) "between symbols" ELSE WRITE('?');
  WRITE(_TEXT_1(.1.)); WRITE(NL)
END. What follows the final period { is not read.
=== flags
--dialect sequential
=== stdout
a'B"'a
