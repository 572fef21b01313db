program index(input, output);
var a: array [-2..3] of integer; i: integer;
begin
  read(i);
  writeln('before');
  a[i] := 1;
  writeln(a[0])
end.
=== flags
--dialect iso
=== stdin
-7
=== stdout
before
=== stderr
index.pas:6:5: run-time error: index -7 is outside -2..3
  in index at index.pas:6:5
=== status
70
