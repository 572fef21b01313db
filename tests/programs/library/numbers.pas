var w: word; l: longint; x: double;
begin
  w := $1234; l := $12345678; x := -2.75;
  writeln(lo(w), ' ', hi(w), ' ', swap(w), ' ', lo(l), ' ', hi(l), ' ', swap(l));
  writeln(int(x):0:2, ' ', frac(x):0:2, ' ', int(1e20):0:0, ' ', pi:0:10);
  l := -17;
  writeln(sarlongint(l, 2), ' ', sarint64(l), ' ', popcnt(w))
end.
=== stdout
52 18 13330 22136 4660 1450709556
-2.00 -0.75 100000000000000000000 3.1415926536
-5 -9 5
