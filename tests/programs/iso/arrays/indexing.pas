program indexing(output);
type suit = (clubs, hearts);
var a, b: array [suit, Boolean] of array [-1..1] of integer;
    seen: packed array [char] of Boolean;
    s: suit; flag: Boolean; i, n: integer; c: char;
begin
  n := 0;
  for s := clubs to hearts do
    for flag := false to true do
      for i := -1 to 1 do begin n := n + 1; a[s][flag, i] := n end;
  b := a;
  a[clubs] := a[hearts];
  writeln(a[clubs, false, -1]:3, b[clubs][false][-1]:3, b[hearts, true, 1]:3);
  for c := chr(0) to chr(255) do seen[c] := c in ['p', chr(255)];
  writeln(seen['p']:6, seen['q']:6, seen[chr(255)]:6)
end.
=== flags
--dialect iso
=== stdout
  7  1 12
  true false  true
