program anywhere(output);
type holder = record id: integer; log: text end;
var row: array [1..3] of file of integer; p: ^holder; n, value: integer;

procedure nested(depth: integer);
var own: file of integer;
begin
  rewrite(own); write(own, depth);
  if depth < 3 then nested(depth + 1);
  reset(own); write(own^:2)
end;

begin
  for n := 1 to 3 do begin rewrite(row[n]); write(row[n], 10 * n) end;
  for n := 3 downto 1 do begin reset(row[n]); read(row[n], value); write(value:3) end;
  new(p); rewrite(p^.log); writeln(p^.log, 77); reset(p^.log); read(p^.log, value); dispose(p);
  write(value:3);
  nested(1);
  writeln
end.
=== flags
--dialect iso
=== stdout
 30 20 10 77 3 2 1
