var b: byte; s: shortint; w: word; l: longint; c: cardinal; i: int64; q: qword;
begin
  b := 200; s := -100; w := 60000; l := -7; c := 4000000000; i := high(int64); q := high(qword);
  writeln(b + b, ' ', b * s, ' ', w * w, ' ', c + l, ' ', i, ' ', q, ' ', low(int64));
  writeln(l div 2, ' ', l mod 3, ' ', 7 mod -3, ' ', abs(l), ' ', sqr(l), ' ', q div 10, ' ', q > c);
  writeln(l shr 1, ' ', l shl 2, ' ', b shl 4, ' ', int64(1) shl 40, ' ', i shr 60);
  writeln(b and 15, ' ', b or 7, ' ', w xor 255, ' ', not b, ' ', not l, ' ', true xor true);
  writeln(byte(l), ' ', shortint(b), ' ', word(l), ' ', longint(c), ' ', char(65), ' ', boolean(1));
  inc(b, 55); dec(s, 28); l *= 3; l -= 1; writeln(b, ' ', s, ' ', l);
  writeln(round(2.5), round(3.5), round(-0.5), ' ', trunc(-2.9), ' ', sizeof(integer), maxint:11)
end.
=== stdout
400 -20000 3600000000 3999999993 9223372036854775807 18446744073709551615 -9223372036854775808
-3 -1 1 7 49 1844674407370955161 TRUE
2147483644 -28 3200 1099511627776 7
8 207 60063 55 6 FALSE
249 -56 65529 -294967296 A TRUE
255 -128 -22
240 -2 4 2147483647
