{ A copy of a record keeps the holes of its original. }
program undefinedincopy(output);
type point = record x, y: integer end;
var p, q: point;
begin
  q.y := 5;
  p.x := 1;
  q := p;
  p.x := q.x;
  p.x := q.y { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-in-copy.pas:10:
variable `q.y` is undefined
=== status
70
