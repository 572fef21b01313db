program dump;
var wide: longint; narrow: integer; x: real; a: array [1..2] of integer;
begin
  wide := -70000; narrow := 258; x := 1.5;
  {$R+} a[narrow] := 0
end.
=== flags
-g --dialect svs
=== stderr contains
index 258 is outside 1..2
      wide = -70000
      narrow = 258
      x = 1.5
=== status
70
