program setlimit(input, output);
var s: set of 0..58; n: integer;
begin
  read(n);
  writeln(n in [1, 58]);
  s := [n]
end.
=== flags
--dialect pascal74
=== stdin
59
=== stdout
     FALSE
=== stderr contains
59
0..58
=== status
70
