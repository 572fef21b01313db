procedure read(var c: char); procedure write(c: char);
program enumerations;
type day = (monday, tuesday, wednesday); digit = 0..9;
var d: day; n: digit; i: integer; c: char;
procedure show(n: integer);
begin
  if n < 0 then write('-');
  if n div 10 <> 0 then show(abs(n div 10));
  write(chr(abs(n mod 10) + ord('0')))
end;
procedure number(n: integer); begin show(n); write('(:10:)') end;
procedure truth(b: boolean); begin if b then write('T') else write('F') end;
begin
  for d := wednesday downto monday do
    case d of monday, tuesday: write('a'); wednesday: write('b') end;
  truth(succ(monday) = pred(wednesday)); truth(monday < tuesday); truth(false >= true);
  for c := 'x' to 'z' do write(c);
  write(chr(ord('A') + 1)); write('(:10:)');
  "Assignment checks no range, and a subrange is a whole word."
  i := -300; n := i; number(n);
  "The control variable is set first, and the limit is evaluated once."
  i := 9;
  for i := 1 to i + 2 do show(i);
  for i := 1 to 6 do begin show(i); i := i + 1 end;
  while i > 0 do i := i - 4;
  repeat i := i + 1 until true;
  number(i)
end.
=== flags
--dialect sequential --checks default
=== stdout
baaTTFxyzB
-300
1231350
