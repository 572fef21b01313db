program deep(input, output);
var n: integer;
function depth(n: integer): integer;
begin
  if n = 0 then depth := 0 else depth := (depth(n - 1) + 1) mod 2000000
end;
begin
  read(n);
  writeln(depth(n):1)
end.
=== flags
--dialect iso
=== stdin
1000000
=== stdout
1000000
