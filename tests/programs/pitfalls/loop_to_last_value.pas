var c: char; b: byte; i: int64; turns: integer;
begin
  turns := 0;
  for c := #250 to #255 do inc(turns);
  for b := 3 downto 0 do inc(turns);
  for i := high(int64) - 1 to high(int64) do inc(turns);
  writeln(turns)
end.
=== stdout
12
