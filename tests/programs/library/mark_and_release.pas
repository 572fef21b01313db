type link = ^node; node = record next: link; filler: array[1..100] of integer end;
var level: pointer; kept, first, p: link; name: ansistring; i, pass: integer;
begin
  new(kept); kept^.filler[100] := 7;
  mark(level); new(first); release(level);
  for pass := 1 to 3 do begin
    for i := 1 to 10000 do begin new(p); if odd(i) then dispose(p) end;
    name := name + 'ab';
    release(level)
  end;
  new(p);
  writeln(kept^.filler[100], ' ', name)
end.
=== stdout
7 ababab
