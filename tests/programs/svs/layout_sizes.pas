program sizes;
type
  few = (one, two); byte = -128..127; unsigned = 0..128; word = -32768..32767; long = 0..32768;
  mixed = record a: boolean; b: integer; c, d, e: few; f: double end;
  bytes = record a, b, c: boolean end;
  variants = record case tag: few of one: (a: boolean); two: (b: longint) end;
  grid = array [1..2, 1..3] of byte;
  odd = string[4]; even = string[5];
  link = ^few;
var m: mixed; v: variants; g: grid; chars: array [1..3] of char;
begin
  writeln(sizeof(boolean), sizeof(few), sizeof(byte), sizeof(unsigned), sizeof(word), sizeof(long));
  writeln(sizeof(char), sizeof(integer), sizeof(longint), sizeof(real), sizeof(double), sizeof(link));
  writeln(ord4(@m.b) - ord4(@m), ord4(@m.d) - ord4(@m), ord4(@m.f) - ord4(@m), ' ', sizeof(m));
  writeln(ord4(@v.a) - ord4(@v), ord4(@v.b) - ord4(@v), sizeof(v), sizeof(bytes));
  writeln(ord4(@g[1, 2]) - ord4(@g), ord4(@g[2][1]) - ord4(@g), sizeof(chars));
  writeln(sizeof(odd), sizeof(even))
end.
=== flags
--dialect svs --checks default
=== stdout
111224
224484
258 16
1264
146
66
