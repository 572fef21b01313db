program old;
var i: integer;
{$I PARTS.PAS}
begin
  i := 3;
  for i := 1 to i do show(i);
  writeln
end.
=== flags
--dialect svs
=== file parts.pas escaped
procedure show(n: integer);\r
begin write(n) end;\r
\x00\x00\x00\x00\
=== stdout
123
