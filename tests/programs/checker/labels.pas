program jumps(output);
label 1, 2, 3;
var i: integer;
procedure inner;
begin
  goto 2;
  1: writeln
end;
begin
  for i := 1 to 2 do begin 2: writeln end;
  goto 4;
  1: writeln;
  1: writeln
end.
=== flags
--dialect iso
=== errors
2: the label 3 is on no statement
6: this jumps into a structured statement
7: the label 1 belongs to an outer block
11: the label 4 is not declared
13: the label 1 is on two statements
