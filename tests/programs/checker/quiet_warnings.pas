{ Nothing here deserves a warning. }
var shared, i, previous, chosen: integer;

procedure prepare; begin shared := 1 end;
procedure fetch(var n: integer); begin n := 2 end;

function pick(n: integer): integer;
begin
  case n of
    1: exit(10);
    2: fetch(Result)
  else halt(1)
  end
end;

begin
  prepare;
  fetch(chosen);
  for i := 1 to 3 do
  begin
    if i > 1 then write(previous);
    previous := i
  end;
  writeln(' ', shared, ' ', pick(chosen))
end.
=== flags
--warnings error
=== stdout
12 1 2
