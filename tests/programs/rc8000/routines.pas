PROGRAM routines(output);
VAR small: 1..9; p: ^integer; q: ^integer;
FUNCTION even(n: integer): boolean; FORWARD;
FUNCTION uneven(n: integer): boolean; FORWARD;
FUNCTION even(n: integer): boolean; BEGIN IF n = 0 THEN even := true ELSE even := uneven(n - 1) END;
FUNCTION uneven; BEGIN IF n = 0 THEN uneven := false ELSE uneven := even(n - 1) END;
PROCEDURE report(n: integer); BEGIN write(n:2) END;
PROCEDURE each(limit: integer; FUNCTION wanted: boolean; PROCEDURE use);
BEGIN FOR limit := limit DOWNTO 1 DO IF wanted(limit) THEN use(limit) END;
PROCEDURE double(VAR n: integer); BEGIN n := 2 * n END;
BEGIN
  each(7, even, report);
  small := 4; double(small);
  new(p); q := p; q^ := small; writeln(p^:2)
END.
=== flags
--dialect rc8000
=== stdout
 6 4 2 8
