program control;
label 9999;
var i: integer;
function search(depth: integer): integer;
  procedure found;
  begin search := depth; exit(search) end;
begin
  if depth = 3 then found;
  search := 10 * search(depth + 1)
end;
function ackermann(m, n: integer): integer;
begin
  if m = 0 then ackermann := succ(n)
  else if n > 0 then ackermann := ackermann(pred(m), ackermann(m, pred(n)))
  else ackermann := ackermann(pred(m), 1)
end;
function twice(function f(n: integer): integer; n: integer): integer;
begin twice := f(n) + f(n) end;
procedure jump;
begin goto 9999 end;
procedure leave;
begin exit(control) end;
begin
  writeln(search(1), ' ', ackermann(2, 3), ' ', twice(search, 2));
  for i := 1 to 3 do begin
    case i of 1: write('a') end;
    case i of
      1, 2: write('b');
      otherwise: write('c');
    end
  end;
  jump;
  write('skipped');
9999:
  writeln;
  leave;
  writeln('skipped')
end.
=== flags
--dialect svs
=== stdout
300 9 60
abbc
