procedure p1;
procedure write(c: char);
procedure p3; procedure p4; procedure p5; procedure p6; procedure p7;
procedure mark(var top: integer);
procedure release(top: integer);
program heap;
type link = @integer;
var outer, inner, i: integer; p, q: link;
procedure truth(b: boolean); begin if b then write('T') else write('F') end;
begin
  mark(outer); new(p);
  mark(inner); new(q); q@ := 5;
  release(inner); release(inner); release(outer);
  new(q); truth(p = q);
  for i := 1 to 20000 do begin
    mark(inner); new(p); release(inner); mark(inner); new(p); release(inner)
  end;
  release(outer); new(p); truth(p = q); write('(:10:)')
end.
=== flags
--dialect sequential --checks default
=== stdout
TT
