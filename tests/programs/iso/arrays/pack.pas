program packing(output);
type quarter = 0..3;
var loose: array [0..9] of char; tight: packed array [1..4] of char; i: integer;
    bits: packed array ['a'..'c'] of quarter; numbers: array [5..8] of quarter;
begin
  for i := 0 to 9 do loose[i] := chr(ord('0') + i);
  pack(loose, 6, tight); write(tight, ' ');
  tight := 'pack'; unpack(tight, loose, 1);
  for i := 0 to 9 do write(loose[i]);
  for i := 5 to 8 do numbers[i] := i mod 4;
  pack(numbers, 6, bits);
  writeln(bits['a']:2, bits['b']:2, bits['c']:2)
end.
=== flags
--dialect iso
=== stdout
6789 0pack56789 2 3 0
