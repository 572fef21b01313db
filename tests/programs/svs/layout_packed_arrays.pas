program arrays;
var
  view: record
    case integer of
      0: (word: integer);
      1: (bits: packed array [1..12] of boolean);
      2: (pairs: packed array [3..8] of 0..3);
      3: (nibbles: packed array [0..2] of 0..7);
      4: (bytes: packed array [1..2] of 0..16)
  end;
  wide: packed array [1..3] of 0..256;
begin
  with view do begin
    word := 0; bits[1] := true; bits[8] := true; bits[10] := true;
    writeln(sizeof(bits), ' ', word:4 hex);
    word := 0; pairs[3] := 1; pairs[6] := 2; pairs[8] := 3;
    writeln(sizeof(pairs), ' ', word:4 hex);
    word := 0; nibbles[0] := 1; nibbles[1] := 2; nibbles[2] := 7;
    writeln(sizeof(nibbles), ' ', word:4 hex);
    bytes[1] := 1; bytes[2] := 16;
    writeln(sizeof(bytes), ' ', word:4 hex, ' ', sizeof(wide))
  end
end.
=== flags
--dialect svs --checks default
=== stdout
2 8102
2 810C
2 2107
2 0110 6
