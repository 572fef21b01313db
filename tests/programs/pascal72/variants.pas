type kind = (empty, single, double);
  box = record case holds: kind of empty: ; single: (one: char); double: (left, right: char) end;
var p, q: ↑box;
begin
  new(p, double); new(q, empty);
  p↑.right := 'r';
  write(p↑.holds = double, q↑.holds = empty, p↑.right:2, p = q, eol)
end.
=== flags
--dialect pascal72
=== stdout
      TRUE      TRUE R     FALSE
