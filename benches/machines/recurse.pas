{ Calls: Takeuchi's function. }
program recurse(output);
var round, check: integer;

function tak(x, y, z: integer): integer;
begin
  if y >= x then tak := z else tak := tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y))
end;

begin
  check := 0;
  for round := 1 to 40 do check := check + tak(24 + round mod 2, 16, 8);
  writeln(check:1)
end.
