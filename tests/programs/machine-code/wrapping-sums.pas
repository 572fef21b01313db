{ A sum that wraps in its loop is wrapped for every use after it, whichever way the loop is left. }
program sums(input, output);
label 1;
var n, i, sum, other: integer;
begin
  read(n);
  sum := 0;
  for i := 1 to n do sum := sum + 3000000;
  writeln(sum, sum div 2, sum < 0);
  sum := 0; other := 1;
  for i := 1 to 100 do begin
    sum := sum + 3000000; other := other * 300;
    if i = n then goto 1
  end;
  sum := 0;
1: writeln(sum div 4, other div 2)
end.
=== flags
--dialect rc8000 --checks default
=== stdin
3
=== stdout
-7777216-3888608  true
-1944304-3277216
