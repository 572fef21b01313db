program index;
var s: string[9]; i: integer;
begin
  s := 'abc'; i := 4;
  {$R-} s[i] := 'd'; {$R+}
  writeln(s[i])
end.
=== flags
--dialect svs
=== stderr contains
string_index.pas:6
4
=== status
70
