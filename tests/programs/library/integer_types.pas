{ The types of constants and quotients choose overloads, and size shifts. }
var least, minusOne, places: longint;
begin
  least := low(longint); minusOne := -1 - paramcount; places := 40 + paramcount;
  writeln(least div minusOne, ' ', hi(least div 65536));
  writeln(hi($1234), ' ', hi(longint($1234)), ' ', hi($A5), ' ', hi(ord('A')));
  writeln(int64(1) shl places, ' ', qword(1) shl (places + 23), ' ', 1 shl places)
end.
=== stdout
2147483648 4294967295
18 0 10 4
1099511627776 9223372036854775808 256
