{ The 64 characters of ASCII that display code has. Lower case folds to them. }
PROGRAM CHARACTERS(INPUT, OUTPUT);
VAR C: CHAR; N: INTEGER;
BEGIN
  FOR N := 0 TO 63 DO WRITE(CHR(N));
  WRITELN;
  while not eoln do begin read(c); write(ord(c):3) end;
  writeln(input^ = ' ', 'z' in ['a'..'z'], '9' in ['0'..'9'], ord('7') - ord('0'):2)
END.
=== flags
--dialect pascal74
=== stdin
aZ+;
=== stdout
:ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%"_!&'?<>@\^;
  1 26 37 63      TRUE      TRUE      TRUE 7
