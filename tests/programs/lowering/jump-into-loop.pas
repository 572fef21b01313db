{ A jump back into a loop or a `with` finds the limit and the record that were chosen before. }
label inside, outside, finish;
var i, limit, k: integer; boxes: array [1..2] of record n: integer end;
begin
  limit := 3; k := 1;
  with boxes[k] do
    for i := 1 to limit do
    begin
      if i = 2 then goto outside;
inside:
      n := n + i
    end;
  goto finish;
outside:
  limit := 0; k := 2;
  goto inside;
finish:
  writeln(boxes[1].n, ' ', boxes[2].n)
end.
=== flags
--checks default
=== stdout
6 0
