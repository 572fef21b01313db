program refusals;
type wide = set of 0..2032; long = string[80];
var
  digit: 0..9; s: string[3]; name: packed array [1..3] of char; c: char; b: boolean; i: integer;
  x, y: record n: integer end; p: ^char;
procedure change(var c: char);
begin
  for i := 1 to 2 do c := 'x'
end;
procedure other;
begin exit(change) end; procedure fill(var line: long); begin end;
begin
  {$R-} digit := 10;
  s := 'abcd';
  name := 'ab';
  b := s = name;
  s := s + s;
  s := c;
  b := x = y;
  change(name[1]);
  p := @name[1];
  read(b);
  fill(s)
end.
=== flags
--dialect svs
=== errors
2: 2031
8: 172
11: 176
13: 10
14: 3
15: 3
16: compared
17: +
18: char
19: record
20: packed
21: packed
22: 148
23: `long`
