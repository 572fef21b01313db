program wide(output);
var sieve: set of 2..65535; around: set of -70..70; high: set of 1000000..1000100;
    narrow: set of -3..3; n, m, count: integer;
begin
  sieve := [2..65535]; count := 0;
  for n := 2 to 255 do
    if n in sieve then begin
      m := n * n;
      while m <= 65535 do begin sieve := sieve - [m]; m := m + n end
    end;
  for n := 2 to 65535 do if n in sieve then count := count + 1;
  writeln(count:1);
  narrow := [-3, 0]; around := narrow + [-70, 64..66];
  for n := -80 to 80 do if n in around then write(n:4);
  narrow := around * [-1..1];
  writeln(narrow = [0]:6, narrow <= around:6);
  high := [1000000, 1000099..1000100];
  writeln(1000100 in high:6, 1000001 in high:6, 0 in high:6)
end.
=== flags
--dialect iso
=== stdout
6542
 -70  -3   0  64  65  66  true  true
  true false false
