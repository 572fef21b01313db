program buffers(output);
type entry = record key: integer; name: packed array [1..3] of char end;
var f: file of entry; e: entry; numbers: file of real; x: real; n: integer;
begin
  rewrite(f); write(eof(f):6); reset(f); writeln(eof(f):6);
  rewrite(f);
  f^.key := 1; f^.name := 'one'; put(f);
  e.key := 2; e.name := 'two'; write(f, e, e);
  reset(f); read(f, e); write(e.name);
  while not eof(f) do begin with f^ do write(key:2, name); get(f) end;
  writeln;
  rewrite(numbers);
  for n := 1 to 3 do write(numbers, n);
  reset(numbers); get(numbers); read(numbers, x);
  writeln(x:4:1, numbers^:4:1)
end.
=== flags
--dialect iso
=== stdout
  true  true
one 2two 2two
 2.0 3.0
