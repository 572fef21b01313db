PROGRAM control(output);
LABEL 9999;
CONST tracing = false;
VAR n, turns: integer; r: RECORD a, b: integer END;
FUNCTION noisy: boolean; BEGIN write('!'); noisy := true END;
PROCEDURE leave; BEGIN GOTO 9999 END;
BEGIN
  FOR n := 1 TO 3 DO CASE n OF 1, 3: write('odd ') END OTHERWISE write('other ');
  write(n:1);
  CASE n OF 1: write('one') END;
  turns := 0;
  FOR n := 1 TO turns DO write('never');
  write(n:2);
  IF (n < 0) AND noisy THEN ELSE IF tracing THEN write('never');
  WITH r DO BEGIN a := 1; REPEAT a := 2 * a UNTIL a > 5; b := a END;
  write(r.b:1);
  leave; write('never');
9999: writeln
END.
=== flags
--dialect rc8000
=== also
--machine host
=== stdout
odd other odd 3 3!8
