procedure read(var c: char); procedure write(c: char);
program cases;
var i: integer;
begin
  for i := 2 to 5 do begin
    case i of 2: write('a'); 4: write('b') end;
    write('(:10:)')
  end
end.
=== flags
--dialect sequential --checks default
=== stdout
a

b
=== stderr contains
case_bounds.pas:6
5
=== status
70
