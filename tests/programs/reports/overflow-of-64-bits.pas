program wide;
var n: int64; turns: integer;
begin
  read(n);
  for turns := 1 to 100 do
  begin
    n := n * 1000 + 1;
    writeln(n)
  end
end.
=== stdin
9223372036
=== stdout
9223372036001
9223372036001001
9223372036001001001
=== stderr contains
overflow-of-64-bits.pas:7:
overflow
=== status
70
