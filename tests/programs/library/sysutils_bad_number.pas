uses sysutils;
begin
  writeln(strtoint('12x'))
end.
=== stderr contains
sysutils_bad_number.pas:3
'12x' is not a 32-bit integer
=== status
70
