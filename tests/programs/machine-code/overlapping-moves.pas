{ Every size class of the library's block move, in both directions. }
program moves;
var
  actual, expected: array [0..4999] of byte;
  size, shift, i, wrong: integer;
begin
  wrong := 0;
  size := 0;
  while size < 4500 do
  begin
    for shift := -35 to 35 do
    begin
      for i := 0 to size + 100 do actual[i] := i mod 251;
      expected := actual;
      for i := 0 to size - 1 do expected[40 + shift + i] := (40 + i) mod 251;
      move(actual[40], actual[40 + shift], size);
      for i := 0 to size + 100 do
        if actual[i] <> expected[i] then inc(wrong)
    end;
    size := size + 1 + size div 8
  end;
  writeln(wrong)
end.
=== stdout
0
