program count(output);
var f: file of 0..255; item: 0..255; n: integer;
begin
  rewrite(f);
  for item := 21 to 30 do write(f, item);
  reset(f); n := 0;
  while not eof(f) do begin read(f, item); n := n + 1 end;
  writeln(n:1, item:3)
end.
=== stdout
10 30
