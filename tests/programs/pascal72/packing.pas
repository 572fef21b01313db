{ Ten characters fill a word, the first in its highest bits. }
type word = packed array [1..alfaleng] of char;
var loose: array [1..12] of char; n: integer; other: word;
  cell: record case lettered: Boolean of true: (letters: word); false: (bits: integer) end;
begin
  for n := 1 to 12 do loose[n] := eol;
  loose[10] := 'b'; loose[11] := 'c';
  pack(loose, 2, cell.letters);
  write(cell.bits, eol);
  other := 'sweet pea ';
  unpack(other, loose, 3);
  write(loose[3], loose[9], other:11, other < 'sweet1    ', other > 'sweeta    ', eol)
end.
=== flags
--dialect pascal72 --checks default
=== stdout
       131
SP SWEET PEA      FALSE      TRUE
