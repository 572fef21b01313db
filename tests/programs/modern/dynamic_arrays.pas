type
  list = array of integer;
  person = record name: ansistring; marks: list end;
var a, b: list; grid: array of array of char; people, others: array of person; i, j: integer;

function upTo(n: integer): list;
var i: integer;
begin
  Result := nil;
  for i := 1 to n do begin setlength(Result, i); Result[i - 1] := i end
end;

begin
  writeln(length(a), high(a), a = nil);
  a := upTo(1000); b := a; b[0] := 7; writeln(a[0], ' ', a[999]);
  setlength(b, 1001); b[0] := 8; writeln(a[0], b[0], b[1000]);
  b := copy(a, 997, 10); for i in b do write(i, ' '); writeln(length(copy(a)));
  setlength(grid, 2, 3);
  for i := 0 to high(grid) do for j := 0 to high(grid[i]) do grid[i, j] := chr(97 + 3 * i + j);
  setlength(grid[0], 1); writeln(grid[1][2], length(grid[0]), length(grid[1]));
  setlength(people, 2); people[1].name := 'A'; people[1].name += 'da'; people[1].marks := upTo(3);
  others := copy(people); people[0] := people[1]; setlength(people, 1); people[0].name[1] := 'I';
  writeln(people[0].name, others[1].name, others[1].marks[2], length(others[0].marks))
end.
=== stdout
0-1TRUE
7 1000
780
998 999 1000 1000
f13
IdaAda30
