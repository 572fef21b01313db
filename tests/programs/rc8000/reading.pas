(* A number is sought past whatever else there is, and control characters are passed over. *)
PROGRAM reading(input, output);
VAR a, b, c, d: integer; x, y: real; ch: char;
BEGIN
  readln(a, b, c, d); readln(x, y);
  writeln(a:1, b:4, c:2, d:4, x:7:1, y:6:2);
  WHILE NOT eof(input) DO BEGIN
    IF eoln(input) THEN write('$');
    read(ch); write(ch)
  END;
  writeln('|')
END.
=== flags
--dialect rc8000
=== stdin escaped
width=12, depth -34; #b101 #hff rest
x 1.5'3 y 25E-2
a\x07b
=== stdout
12 -34 5 255 1500.0  0.25
ab$ |
