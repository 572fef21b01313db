var i: integer;
begin
  for i := 1 to paramcount + 1 do write('[', paramstr(i), ']');
  writeln(paramstr(0) <> '');
  halt(3);
  writeln('not reached')
end.
=== args
one 2
=== status
3
=== stdout
[one][2][]TRUE
