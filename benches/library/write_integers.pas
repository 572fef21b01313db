{ Writes a million integers. }
var i: longint;
begin
  for i := 1 to 1000000 do writeln(random(2000000000) - 1000000000)
end.
