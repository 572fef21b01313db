program overflow(input, output);
var a, b: integer;
begin
  read(a, b);
  writeln(a * b)
end.
=== flags
--dialect iso
=== stdin
-100000 300000
=== stderr contains
overflow.pas:5:
-30000000000
=== status
70
