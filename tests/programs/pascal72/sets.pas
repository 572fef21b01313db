type wind = (north, east, south, west);
var low, high, both: set of 0..58; winds: set of wind; signs: set of 'a'..'<'; n: integer;
begin
  low := [0, 1, 30]; high := [30, 58];
  both := (low ∨ high) - (low ∧ high);
  for n := 0 to 58 do if n in both then write(n:3);
  winds := [west] or [east]; signs := ['a', '<'];
  write([east] ≤ winds, winds ≥ [north], winds and [south] = [], '<' in signs, eol)
end.
=== flags
--dialect pascal72
=== stdout
  0  1 58      TRUE     FALSE      TRUE      TRUE
