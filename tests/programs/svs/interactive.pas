program terminal;
var lazy: interactive; eager: packed file of char; c: char; i: integer;
begin
  reset(lazy, 'data'); reset(eager, 'data', buffered);
  for i := 1 to 3 do begin read(eager, c); write(c, eoln(eager):6, '|') end;
  writeln;
  for i := 1 to 3 do begin read(lazy, c); write(c, eoln(lazy):6, '|') end;
  writeln
end.
=== flags
--dialect svs
=== file data
ab
c
=== stdout
a False|b  True|  False|
a False|b False|   True|
