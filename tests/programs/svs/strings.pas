program strings;
var s: string[60]; t: string[4]; c: char; name: packed array [1..3] of char;
begin
  s := '';
  t := '.';
  for c := 'a' to 'z' do begin t[1] := c; s := concat(s, t) end;
  writeln(length(s), ' ', s[1], ' ', s[length(s)], ' ', length(''));
  s[0] := chr(3); writeln(s, ord(s[0]));
  t := 'A'; writeln(t < 'A ', ' ', t = 'A', ' ', t > '', ' ', s > t);
  name := 'abc'; writeln(name = 'abc', ' ', name < 'abd');

  s := 'Left Side. Middle Part. Right Side.';
  writeln(copy(s, 1, 10), '|', copy(s, 12, 12), '|', copy(s, 25, 11));
  writeln('[', copy(s, 0, 3), copy(s, 36, 1), copy(s, 2, -1), ']', copy(s, 31, maxint));
  writeln(concat('Here', ', there', ', and everywhere'));

  s := 'Basil, Chervil, Fennel, Tarragon';
  writeln(pos('Chervil', s), ' ', pos('Nutmeg', s), ' ', pos('', s), ' ', pos('n', s), ' ', pos(s, t));

  s := 'A long exhausting rally, eh what, chaps';
  delete(s, 8, 11); writeln(s);
  delete(s, 0, 2); delete(s, 2, 0); delete(s, 50, 1); delete(s, 13, maxint); writeln(s);
  insert('ish', s, 7); insert('!', s, 17); insert('!', s, 0); writeln(s);
  t := 'ab'; insert(t, t, 2); writeln(t)
end.
=== flags
--dialect svs
=== stdout
26 a z 0
abc3
True True True True
True True
Left Side.|Middle Part.|Right Side.
[]Side.
Here, there, and everywhere
8 0 1 19 0
A long rally, eh what, chaps
A long rally
A longish rally
aabb
