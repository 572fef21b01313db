program named(input, output);
type day = (mon, tue, wed, thu, fri, sat, sun);
var hours: array [tue..fri] of integer; d: day; n: integer;
begin
  read(n);
  d := mon;
  while ord(d) < n do d := succ(d);
  hours[d] := 8;
  writeln(hours[d])
end.
=== flags
--dialect iso
=== stdin
5
=== stderr contains
index sat is outside tue..fri
=== status
70
