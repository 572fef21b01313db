{ Reads what write_integers writes. }
var n: longint; total: int64;
begin
  total := 0;
  while not eof do begin readln(n); total := total + n end;
  writeln(total)
end.
