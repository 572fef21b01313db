const
  size = 1 shl 10;
  mask = size - 1;
  letters = ['a'..'z'] - ['a', 'e', 'i', 'o', 'u'];
  title = 'con' + 's' + #116;
  bytes = sizeof(int64) * length(title);
  last = succ(chr(ord('a') + 24));
  root = trunc(sqrt(size));
  all: longint = $FFFFFFFF;
  name: pchar = 'text';
var table: array [0..mask div root] of byte;
begin
  writeln(high(table), ' ', 'e' in letters, ' ', last in letters, ' ', title, ' ', bytes);
  writeln(all, ' ', name, ' ', -7 mod 3, ' ', -7 div 2, ' ', maxlongint + 1, ' ', round(2.5))
end.
=== stdout
31 FALSE TRUE const 40
-1 text -1 -3 2147483648 2
