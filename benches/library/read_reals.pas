{ Reads what write_reals writes. }
var x, y, total: double;
begin
  total := 0;
  while not eof do begin readln(x, y); total := total + x + y end;
  writeln(total:0:0)
end.
