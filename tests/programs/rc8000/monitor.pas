(* The tail of section 5.2.6, stored and found again. *)
PROGRAM catalog(output);
VAR tail: ARRAY [1..10] OF integer; name: alfa; n: integer;
VALUE tail = (224, <2..5> * 0, 7846624, 0, 0, 8192, 60);
BEGIN
  name := 'pascal';
  write(monitor(42, name, tail):2, monitor(44, name, tail):2);
  write(monitor(40, name, tail):2, monitor(40, name, tail):2);
  tail[10] := 68; write(monitor(44, name, tail):2);
  FOR n := 1 TO 10 DO tail[n] := -1;
  writeln(monitor(42, name, tail):2);
  FOR n := 1 TO 10 DO writeln(tail[n]:1);
  name := 'plain'; writeln(monitor(42, name, tail):2, tail[1]:2)
END.
=== flags
--dialect rc8000
=== file plain
less than a segment
=== stdout
 3 3 0 3 0 0
224
6580595
6488064
0
0
7846624
0
0
8192
68
 0 1
