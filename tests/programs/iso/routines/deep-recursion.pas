program deep(output);

function depth(n: integer): integer;
var below: integer;
begin
  if n = 0 then below := -1 else below := depth(n - 1);
  depth := below + 1
end;

begin writeln(depth(1000000):1) end.
=== flags
--dialect iso
=== stdout
1000000
