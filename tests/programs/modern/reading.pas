type colour = (red, green);
var n: integer; large: int64; x: real; c: char; s: string; narrow: string[3]; hue: colour;
begin
  readln(n, large, x); writeln(n, ' ', large, ' ', x:0:2);
  read(narrow, c); readln(s); writeln(narrow, '|', c, '|', s);
  read(n, c, s); writeln(n, '|', c, '|', s);
  readln(hue); writeln(hue);
  read(c); read(c); writeln(ord(c), eoln, eof);
  read(n, c, s); writeln(n, ' ', ord(c), ' ', length(s), eoln, eof)
end.
=== stdin
$10 -5000000000 .5e1 ignored
abcdefg

  12 rest of it
Green
x
=== stdout
16 -5000000000 5.00
abc|d|efg
12| |rest of it
green
10TRUETRUE
0 26 0TRUETRUE
