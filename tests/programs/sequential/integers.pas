procedure read(var c: char); procedure write(c: char);
program integers;
var i: integer;
procedure show(n: integer);
begin
  if n < 0 then write('-');
  if n div 10 <> 0 then show(abs(n div 10));
  write(chr(abs(n mod 10) + ord('0')))
end;
procedure number(n: integer); begin show(n); write('(:10:)') end;
begin
  i := -7;
  number(i div 2); number(i mod 3); number(abs(i) * 3 - 1); number(-32767 - 1);
  i := 200;
  number(i * i div 2)
end.
=== flags
--dialect sequential
=== stdout
-3
-1
20
-32768
=== stderr contains
integers.pas:15
overflow
=== status
70
