type triple = array[1..3] of longint;
var
  words: array[1..5] of word; flags: array[1..3] of boolean; letters: array[1..6] of char;
  numbers: triple; wide: array[1..3] of qword; p: ^triple; raw: pchar; i: integer;
begin
  fillchar(numbers, sizeof(numbers), 1); writeln(numbers[3]);
  fillchar(numbers, sizeof(numbers), $FF); writeln(numbers[1]);
  fillchar(flags, sizeof(flags), true); writeln(flags[3]);
  fillchar(letters, sizeof(letters), '.'); fillchar(letters, 0, '!'); writeln(letters);
  fillbyte(words, sizeof(words), 0); fillword(words, 3, 1000);
  for i := 1 to 5 do write(words[i], ' ');
  filldword(numbers, 3, 70000); fillqword(wide, 3, 5000000000); writeln(numbers[3], ' ', wide[3]);
  letters := 'abcdef'; move(letters[1], letters[2], 4); writeln(letters);
  move(letters[3], letters[1], 4); writeln(letters);
  writeln(comparebyte(letters[1], letters[2], 2) < 0, comparebyte(letters, letters, 6) = 0);
  getmem(p, sizeof(triple)); p^ := numbers;
  reallocmem(p, 100000); writeln(p^[2]); freemem(p);
  new(p); freemem(p, sizeof(triple));
  getmem(p, sizeof(triple)); dispose(p);
  raw := allocmem(10); raw[0] := 'z'; writeln(raw); freemem(raw, 10)
end.
=== stdout
16843009
-1
TRUE
......
1000 1000 1000 0 0 70000 5000000000
aabcdf
bcdfdf
TRUETRUE
70000
z
