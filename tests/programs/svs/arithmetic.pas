program arithmetic;
var i, j: integer; wide: longint; small: 0..200;
begin
  i := maxint; j := 1; wide := 1; small := 200;
  writeln(i + j, ' ', i + wide, ' ', i + 40000);
  writeln(small * small, ' ', ord4(small) * small, ' ', sqr(small), ' ', sqr(ord4(small)));
  wide := i * 2; write(wide, ' ');
  wide := 70000; i := wide; writeln(i);
  wide := 2147483647; writeln(wide + 1);
  i := -32768; writeln(-i, ' ', abs(i), ' ', abs(ord4(i)));
  i := -7; writeln(i div 2, ' ', i mod 3, ' ', 7 mod (-3), ' ', odd(i));
  i := $0F0F; writeln(i and $FF, ' ', i or $F0, ' ', not i, ' ', not ord4(65536))
end.
=== flags
--dialect svs --checks default
=== stdout
-32768 32768 72767
-25536 40000 -25536 40000
-2 4464
-2147483648
-32768 -32768 32768
-3 -1 1 True
15 4095 -3856 -65537
