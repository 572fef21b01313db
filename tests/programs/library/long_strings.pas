var s, t: ansistring; short: string; i: integer;
begin
  s := '';
  for i := 1 to 100 do s := s + 'abc' + chr(ord('0') + i mod 10);
  writeln(length(s), ' ', copy(s, 395, 20), ' ', length(copy(s, 2, 300)));
  s := s + 'end';
  short := 'end';
  writeln(pos('end', s), ' ', pos(short, s), ' ', pos('e', s), ' ', pos(s, short));
  t := s; delete(t, 3, 398); writeln(t, ' ', length(s));
  s := t; insert('--', s, 3); writeln(s, ' ', t);
  insert(s, s, 2); writeln(s);
  s := t; s[1] := 'A'; writeln(s, ' ', t);
  for i := 1 to 6 do s := s + s;
  writeln(length(s), ' ', upcase(copy(s, 316)));
  delete(s, 1, maxlongint); writeln(length(s), s = '');
  insert('x', s, 5); writeln(s);
  setstring(s, pchar(t), 2); writeln(s, ' ', strlen(pchar(t)), ' ', strpas(pchar(t)))
end.
=== stdout
400 c9abc0 300
401 401 401 0
abend 403
ab--end abend
aab--endb--end
Abend abend
320 ABEND
0TRUE
x
ab 5 abend
