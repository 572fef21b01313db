{ Arithmetic at the ends of each width, with the checks off. }
{$R-}{$Q-}
var b: byte; h: smallint; w: word; n: longint; c: cardinal; k, m: int64; q: qword; i: integer;
begin
  b := 250; b := b + 10; h := 32767; inc(h); w := 0; dec(w); writeln(b, ' ', h, ' ', w);
  n := maxlongint; k := n + 1; n := n + 1; writeln(k, ' ', n, ' ', n div 2, ' ', n mod 7);
  c := 4000000000; writeln(c div 3, ' ', c shr 4, ' ', c shl 1, ' ', c + c, ' ', not c);
  n := -16; i := 33; writeln(n shr 2, ' ', n shl i, ' ', n and 255, ' ', n xor 5, ' ', not n);
  k := low(int64); m := 7; writeln(k div m, ' ', k mod m, ' ', k shr 60, ' ', k - 1, ' ', k * m);
  q := high(qword); writeln(q div 10, ' ', q mod 1000, ' ', q shr 63, ' ', q > 5);
  q := q * q; writeln(q);
  case qword(k) of 0..5: writeln('low'); 9223372036854775808: writeln('half') else writeln('other') end;
  for q := high(qword) - 1 to high(qword) do write(q, ' ');
  for k := low(int64) + 1 downto low(int64) do write(k, ' ');
  for b := 254 to 255 do write(b, ' ');
  writeln(shortint(b), ' ', byte(n), ' ', word(n), ' ', abs(n), ' ', sqr(n))
end.
=== also
--checks none
=== stdout
4 -32768 65535
2147483648 -2147483648 -1073741824 -2
1333333333 250000000 3705032704 8000000000 294967295
1073741820 -32 240 -11 15
-1317624576693539401 -1 8 9223372036854775807 -9223372036854775808
1844674407370955161 615 1 TRUE
1
half
18446744073709551614 18446744073709551615 -9223372036854775807 -9223372036854775808 254 255 -1 240 65520 16 256
