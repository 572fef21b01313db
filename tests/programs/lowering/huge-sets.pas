{ Sets too large for registers, with negative members and different origins. }
program hugesets(output);
type wide = set of -700..900; upper = set of 300..2000; tiny = set of 310..320;
var a, b: wide; u: upper; t: tiny; n: integer;

function size(s: wide): integer;
var i, count: integer;
begin
  count := 0;
  for i := -800 to 1000 do if i in s then count := count + 1;
  size := count
end;

function emptied: integer;
begin a := []; emptied := 5 end;

begin
  n := -700;
  a := [n..n + 99, 0, 850..900];
  u := [305..900];
  b := u;
  writeln(size(a):1, ' ', size(b):1, ' ', size(a * u):1, ' ', size(a - u):1);
  t := b * [300..312] - [305..309];
  u := t;
  writeln(size(u):1, ' ', u = [310..312], ' ', t <= b, ' ', b <= t);
  writeln(size(a + [emptied]):1, ' ', size(a):1);
  u := [299 - n];
  b := u
end.
=== flags
--dialect iso
=== stdout
152 596 51 101
3  true  true false
153 0
=== stderr contains
huge-sets.pas:28:
set member 999 is outside -700..900
=== status
70
