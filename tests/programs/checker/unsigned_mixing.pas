{ A qword with a narrower signed operand stays unsigned; with an int64 it becomes signed. }
var q: qword; i: longint; wide: int64;
begin
  q := 16000000000000000000; i := -5; wide := 1;
  writeln(q + i, ' ', q - i, ' ', q mod 1000, ' ', q + wide);
  i := 7;
  writeln(q div 7, ' ', q > i)
end.
=== stdout
15999999999999999995 16000000000000000005 0 -2446744073709551615
2285714285714285714 TRUE
