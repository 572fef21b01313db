program bytes;
var
  line: packed array [1..8] of char;
  s: string[9];
  row: array [1..100] of -128..127;
  words: array [1..255] of integer;
  i, sum: integer;
begin
  fillchar(line, sizeof(line), '.'); fillchar(line[3], 2, '#'); fillchar(line, -1, '!');
  writeln(line);
  writeln(scaneq(8, '#', line), ' ', scaneq(8, '?', line), ' ', scanne(8, '.', line), ' ', scanne(2, '.', line));
  writeln(scaneq(-8, '#', line[8]), ' ', scaneq(-3, '#', line[8]), ' ', scanne(-8, '.', line[8]));
  s := 'abc'; writeln(scaneq(4, 'a', s), ' ', scaneq(3, 'a', s[1]));
  line := 'abcdefgh'; moveleft(line[3], line[1], 4); writeln(line);
  line := 'abcdefgh'; moveleft(line[1], line[3], 6); writeln(line);
  line := 'abcdefgh'; moveright(line[1], line[3], 6); writeln(line);
  line := 'abcdefgh'; moveright(line[3], line[1], 6); writeln(line);

  { A move to the left over its own source spreads the first element. }
  fillchar(row, sizeof(row), 'x'); fillchar(words, sizeof(words), 'x');
  row[1] := 0; moveleft(row[1], row[2], 99);
  words[1] := 0; moveleft(words[1], words[2], sizeof(integer) * 254);
  sum := 0;
  for i := 1 to 100 do sum := sum or row[i];
  for i := 1 to 255 do sum := sum or words[i];
  writeln(sum)
end.
=== flags
--dialect svs
=== stdout
..##....
2 8 2 2
-4 -3 -4
1 0
cdefefgh
abababab
ababcdef
ghghghgh
0
