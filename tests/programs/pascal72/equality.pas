{ Any two values but files can be equal, and types of one shape are one type. }
type point = record x, y: integer end;
var a, b: array [1..2] of point; c: array [1..2] of point; n: integer;
begin
  for n := 1 to 2 do with a[n] do begin x := n; y := -n end;
  b := a; c := b; c[2].y := 0;
  write(a = b, a ≠ c, a[1] = c[1], a[2] = c[2], eol)
end.
=== flags
--dialect pascal72
=== also
--machine host
=== stdout
      TRUE      TRUE      TRUE     FALSE
