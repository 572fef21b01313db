var s: string; narrow: string[4]; long: ansistring; fixed: array[1..5] of char; i: integer;
begin
  s := 'ab'; s := s + 'c' + s; narrow := s; writeln(s, ' ', narrow, ' ', ord(s[0]), sizeof(narrow));
  s[0] := #2; s += 'z'; writeln(s:5, s:1, '|', concat(s, '-', narrow));
  writeln('ab' < 'abc', 'b' > 'abc', s = 'abz', narrow <> s, '' < s);
  for i := 1 to 300 do s := s + 'x';
  long := s + s; writeln(length(s), ' ', high(s), ' ', length(long));
  long := s; long := long + long; s := long; writeln(length(long), ' ', length(s));
  fixed := 'hello'; s := fixed; setlength(s, 4); long := fixed; writeln(s, long, s < long)
end.
=== stdout
abcab abca 55
  abzabz|abz-abca
TRUETRUETRUETRUETRUE
255 255 255
510 255
hellhelloTRUE
