{ Long strings and dynamic arrays keep their values through aliasing, temporaries and early exits. }
{$H+}
type
  entry = record name: string; marks: array of integer end;
  tree = record title: string; children: array of entry end;
  pair = array [0..1] of string;
var
  s, t: string; e, f: entry; root: tree; grid: array of array of string; p: pair;
  list: array of integer; i: integer; c: char;

function made(const name: string; n: integer): entry;
begin
  made.name := name + '!';
  setlength(result.marks, n);
  if n = 0 then exit;
  result.marks[n - 1] := n
end;

function swapped(x: pair): pair;
begin result[0] := x[1]; x[1] := 'lost'; result[1] := x[0] end;

procedure spoil(x: string; y: entry; z: array of string);
begin
  s := 'other'; x[1] := '#'; y.name := 'y'; z[0] := z[0] + z[1];
  writeln(x, ' ', y.name, ' ', z[0])
end;

function grown: integer;
begin setlength(list, length(list) + 1000); grown := length(list) end;

function first(const text: string): char;
var c: char;
begin
  for c in text + '.' do if c > 'b' then exit(c);
  first := '?'
end;

begin
  s := 'abc'; t := s; t[2] := 'X'; writeln(s, ' ', t);
  s := s + s; s := s + '-' + s + t; writeln(s);
  s := s + s[1] + s[2]; writeln(s);
  s := copy(s, 2, 3) + s[1]; writeln(s, ' ', length(s));
  e := made('one', 3); f := e; f.name := f.name + '?'; f.marks[0] := 9;
  writeln(e.name, ' ', f.name, ' ', e.marks[0], ' ', made('two', 2).marks[1], ' ', made('', 0).name);
  e := made(e.name, length(e.marks) + 1); writeln(e.name, ' ', high(e.marks));
  with made('with', 1) do writeln(name, ' ', marks[0]);
  p[0] := 'left'; p[1] := 'right'; p := swapped(p); writeln(p[0], ' ', p[1]);
  spoil(s, e, p); writeln(s, ' ', e.name, ' ', p[0]);
  setlength(root.children, 2); root.children[1].name := s + 'child';
  root.children[0] := e;
  e := root.children[1]; writeln(e.name, root.children[0].name);
  setlength(grid, 2, 3); grid[1][2] := 'cell'; grid[0] := copy(grid[1], 1, 5);
  writeln(length(grid[0]), ' ', grid[0][1], ' [', grid[1][0], ']');
  setlength(list, 1);
  for i := 1 to 3 do list[0] := grown;
  writeln(list[0], ' ', first('abcd'), first('ab'));
  for c in made('xyz', 1).name do begin if c = 'z' then break; write(c) end;
  writeln(' ', s < t, ' ', s = 'other', ' ', '' < s, ' ', t + 'a' > t)
end.
=== also
--checks full
=== stdout
abc aXc
abcabc-abcabcaXc
abcabc-abcabcaXcab
bcaa 4
one! one!? 9 2 !
one!! 3
with! 1
right left
#caa y rightleft
other one!! right
otherchildone!!
2 cell []
3001 c?
xy FALSE TRUE TRUE TRUE
