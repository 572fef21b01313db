program conformant(output);
var short: array [1..3] of integer; wide: array [-2..2] of integer; i: integer;

function sum(var a: array [low..high: integer] of integer): integer;
var i, total: integer;
begin
  total := 0;
  for i := low to high do total := total + a[i];
  sum := total
end;

procedure doubled(a: array [low..high: integer] of integer);
var i: integer;
begin
  for i := low to high do a[i] := 2 * a[i];
  writeln(low:3, high:3, sum(a):3)
end;

procedure spell(word: packed array [first..last: integer] of char);
var i: integer;
begin for i := last downto first do write(word[i]); writeln end;

begin
  for i := 1 to 3 do short[i] := i;
  for i := -2 to 2 do wide[i] := sqr(i);
  doubled(short); doubled(wide);
  writeln(sum(short):3, sum(wide):3);
  spell('level one'); spell('ab')
end.
=== flags
--dialect iso
=== stdout
  1  3 12
 -2  2 20
  6 10
eno level
ba
