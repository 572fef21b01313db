procedure read(var c: char); procedure write(c: char);
program evaluation;
var i: integer; row: array (.1..2.) of integer; pairs: array (.1..2.) of record n: integer end;
procedure show(n: integer);
begin
  if n < 0 then write('-');
  if n div 10 <> 0 then show(abs(n div 10));
  write(chr(abs(n mod 10) + ord('0')))
end;
procedure number(n: integer); begin show(n); write('(:10:)') end;
function noisy(c: char; b: boolean): boolean;
begin write(c); noisy := b end;
function bump: integer;
begin i := i + 1; bump := i end;
begin
  if noisy('a', false) & noisy('b', true) or noisy('c', true) or noisy('d', true) then write('!');
  i := 1; row(.i.) := bump; show(row(.1.));
  i := 1; show(i + bump * 10);
  i := 1; with pairs(.i.) do begin i := 2; n := 7 end;
  number(pairs(.1.).n)
end.
=== flags
--dialect sequential
=== stdout
abcd!2217
