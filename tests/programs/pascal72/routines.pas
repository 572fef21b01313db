{ A procedure or function parameter has no parameter list. }
var total: integer;
procedure down(n: integer); forward;
procedure add(n: integer; var sum: integer); begin sum := sum + n; down(n - 1) end;
procedure down; begin if n > 0 then add(n, total) end;
function half(x: real): real; begin half := x / 2 end;
procedure show(x: real); begin write(x:5:2) end;
procedure twice(function f: real; procedure p; x: real); begin p(f(f(x))) end;
begin
  total := 0; down(4); write(total:2);
  twice(half, show, 5.0); write(eol)
end.
=== flags
--dialect pascal72
=== stdout
10 1.25
