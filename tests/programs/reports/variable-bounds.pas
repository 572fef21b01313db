program bounds(input, output);
var a: array [5..9] of integer; i: integer;
procedure put(var v: array [low..high: integer] of integer; at: integer);
begin
  v[at] := 0
end;
begin
  read(i);
  put(a, i - 1);
  put(a, i)
end.
=== flags
--dialect iso
=== stdin
10
=== stderr
variable-bounds.pas:5:5: run-time error: index 10 is outside 5..9
  in put at variable-bounds.pas:5:5
  called from bounds at variable-bounds.pas:10:3
=== status
70
