{ The first line has the values of chapter 13's example. }
var sum, width: integer; reading: real; letter: char;
begin
  sum := 270; width := 4; reading := 72.83; letter := 'A';
  write(sum:width, reading:12, reading:6:1, '   A', letter, true, eol);
  write('1', -12, -0.5, false, eol);
  write(12345:2, 'x':3, 'word':6, eol)
end.
=== flags
--dialect pascal72
=== stdout
 270  7.2830E+01  72.8   AA      TRUE
1       -12 -5.000000000000E-01     FALSE
12345  X  WORD
