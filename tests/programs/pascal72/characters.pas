{ Display code: eol comes first, then letters, then digits. Lower case folds as it is read. }
var c: char; n: integer;
begin
  for n := 1 to 63 do write(chr(n));
  write(eol, ord(eol):2, ord('a'):2, ord('0'):3, ord(' '):3, 'z' < '0', eol);
  while not eof(input) do begin read(c); write(ord(c):3) end;
  write(eol)
end.
=== flags
--dialect pascal72
=== stdin
aZ
≤
=== stdout
ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.'[]:≠{∨∧↑}<>≤≥¬;
 0 1 27 45      TRUE
  1 26  0 60  0
