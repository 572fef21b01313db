program misuse(output);
var cell: record count: integer end;
begin
  cell.total := 1;
  writeln(cell.Total)
end.
=== diagnostics contains
error[E0207]
cell.total := 1;
writeln(cell.Total)
and here
=== errors
4: has no field `total`
