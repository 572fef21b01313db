{ An operand keeps the value that it had, though a function to its right changes the variable. }
type row = array [1..2] of integer;
var l: ansistring; s: string[20]; r: row; n: integer;

function change: char;
begin l := 'new'; s := 'new'; r[1] := 99; n := 99; change := '!' end;

procedure prepare;
begin l := 'o'; l := l + 'ld'; s := 'old'; r[1] := 1; r[2] := 2; n := 1 end;

procedure show(x: row; y: ansistring; c: char);
begin writeln(x[1], ' ', y, c) end;

begin
  prepare; writeln(l + change);
  prepare; writeln(s + change);
  prepare; l := l + change; writeln(l);
  prepare; s := s + change; writeln(s);
  prepare; writeln(n + ord(change));
  prepare; writeln(l = 'old' + copy(change, 2, 1));
  prepare; show(r, l, change)
end.
=== stdout
old!
old!
old!
old!
34
TRUE
1 old!
