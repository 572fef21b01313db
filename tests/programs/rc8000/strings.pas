PROGRAM strings(output);
VAR name: alfa; loose: ARRAY [0..13] OF char; n: integer;
  one, other: RECORD a: ARRAY [1..2] OF integer; c: char END;
BEGIN
  name := 'fjord';
  writeln(name, '|', name = 'fjord', name < 'fjords', name > 'fjeld');
  FOR n := 0 TO 13 DO loose[n] := '.';
  unpack(name, loose, 1); pack(loose, 0, name);
  writeln(name, '|');
  one.a[1] := 1; one.a[2] := 2; one.c := 'c'; other := one;
  write(one = other); other.a[2] := 3; writeln(one.a <> other.a)
END.
=== flags
--dialect rc8000
=== also
--machine host
=== stdout
fjord       |  true  true  true
.fjord      |
  true  true
