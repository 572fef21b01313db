program language(input, output);
const size = 3; dash = '-';
type row = array [-1..1] of real;
  entry = record key: char; cells: array [1..size, false..true] of integer end;
var e, copy: entry; r: row; c: char; n: integer; x: real;

function factorial(n: integer): integer;
begin if n = 0 then factorial := 1 else factorial := n * factorial(n - 1) end;

procedure fill(var target: entry);
var i: integer;
  procedure store(n: integer); begin target.cells[n, odd(n)] := factorial(n) end;
begin for i := size downto 1 do store(i) end;

begin
  readln(n, x); read(c);
  e.key := succ(c); fill(e); copy := e; r[-1] := x;
  if (n # 0) & (n <> 1) then writeln(copy.key, dash, pred(c), copy.cells[size, true]);
  repeat n := n - 4 until n < 0;
  while n < 0 do n := abs(n);
  case n of 1: writeln('ONE'); 3: writeln('THREE', sqr(n):2) end;
  writeln(round(r[-1]):1, trunc(x):2, ord(true):2, chr(ord(c)):2, eoln:5, eof:6);
  writeln(sin(0) + cos(0) + exp(0) + ln(1) + sqrt(4) + arctan(0))
end.
=== flags
--dialect pascal-s
=== also
--machine host
=== stdin
5 2.5
K
=== stdout
L-J         6
THREE 9
3 2 1 K TRUE FALSE
  4.0000000000000E+000
