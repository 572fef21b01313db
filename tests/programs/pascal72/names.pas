{ Ten characters of a name count, and a standard name may be declared anew. }
const program = 7; quote = '''';
var temperature1: integer;
function abs(n: integer): integer; begin abs := n + program end;
begin
  temperature1 := 1;
  temperaturex := abs(temperature2);
  write(temperatur:2, alfaleng:3, quote, 'it''s', 25E-1:4:1, eol)
end.
=== flags
--dialect pascal72
=== stdout
 8 10'IT'S 2.5
