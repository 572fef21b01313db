{ What one variable does to a shared value, another does not see. }
{$H+}
var x, y: array of integer; names, copied: array of string; s: string; short: string[5]; c: char; i: integer;
begin
  x := [1, 2, 3]; y := x; delete(x, 0, 1);
  for i in y do write(i); write(' ');
  y := x; insert(9, x, 1);
  for i in y do write(i); write(' ');
  names := ['a', 'b']; copied := names; delete(names, 0, 1);
  writeln(copied[0], copied[1], names[0]);
  s := 'abc'; for c in s do begin write(c); s := '' end;
  short := 'abc'; for c in short do begin write(c); short[3] := 'x' end;
  writeln
end.
=== stdout
123 23 abb
abcabc
