program far(output, data);
var data: text; i: integer; x: real;
begin
  rewrite(data);
  for i := 1 to 50000 do writeln(data, i:1);
  writeln(data, '1.e5');
  reset(data);
  while not eof(data) do readln(data, x)
end.
=== flags
--dialect iso
=== stderr contains
expected a number but found '1.e5' on line 50001 of 'data'
=== status
70
