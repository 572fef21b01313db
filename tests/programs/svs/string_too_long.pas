program long;
type short = string[3];
var s: string[9];
procedure show(t: short);
begin writeln(t) end;
begin
  s := 'abc'; show(s);
  s := 'abcd'; show(s)
end.
=== flags
--dialect svs
=== stdout
abc
=== stderr contains
string_too_long.pas:8
=== status
70
