program bounds(output);
var a: array[-2..5] of integer;
procedure show(var v: array[l..h: integer] of integer);
begin writeln(l:1, h:2) end;
begin show(a) end.
=== stdout
-2 5
