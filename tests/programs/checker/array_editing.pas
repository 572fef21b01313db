type point = record x, y: integer end;
var a, before: array of ansistring; p: point; line: string;

procedure show;
var s: ansistring;
begin
  for s in a do write(s);
  writeln('/', length(a))
end;

begin
  insert('b', a, 0); insert('a', a, -5); insert('d', a, 9); insert('c', a, 2); show;
  before := a;
  insert(a[3], a, 1); show;
  delete(a, 1, 2); show;
  delete(a, 7, 1); delete(a, 0, 0); show;
  delete(a, 1, 99); show;
  writeln(length(before), before[1]);
  p.x := 1;
  p := default(point);
  writestr(line, p.x:3, ' ', 1.5:0:1, ' ', sizeof(string));
  writeln(line)
end.
=== stdout
abcd/4
adbcd/5
acd/3
acd/3
a/1
4b
  0 1.5 256
