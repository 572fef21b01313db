program opened(output);
type point = record x, y: integer end;
     link = ^point;
var row: array [1..2] of point; i, x: integer; p, q: link;
    box: record x: char; corner: point end;
begin
  i := 1; x := 0; row[2].x := 20;
  with row[i] do begin i := 2; x := 10; y := 11 end;
  writeln(row[1].x:3, row[2].x:3, x:3);
  new(p); new(q); q^.x := 2;
  with p^ do begin x := 1; y := q^.x end;
  writeln(p^.x:3, p^.y:3);
  box.x := 'c';
  with box, corner do begin x := 5; y := x + 1 end;
  with box.corner, box do writeln(x:3, y:3)
end.
=== flags
--dialect iso
=== stdout
 10 20  0
  1  2
  c  6
