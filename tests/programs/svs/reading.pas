program reading;
var n: integer; long: longint; x: real; d: double; c: char; s: string[20];
  name: packed array [1..6] of char; status: integer;
begin
  read(n, long, x, d, c); readln(s);
  writeln(n, ' ', long, x:5:1, d:7:1, c, s);
  readln(name); writeln(name, '|');
  {$I-} read(n); status := ioresult; {$I+}
  writeln(n, status:3);
  readln; writeln(eof, eoln:5)
end.
=== flags
--dialect svs
=== stdin
 -12

100000 2.5 1.5D2;the rest
crab
oops
=== stdout
-12 100000  2.5  150.0;the rest
crab  |
0 14
True True
