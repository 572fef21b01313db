{ Recursion and small sets. }
program queens(output);
const n = 11;
var columns, rising, falling: set of 0..30; round, found: integer;

procedure place(row: integer);
var column: integer;
begin
  if row > n then found := found + 1
  else
    for column := 1 to n do
      if not (column in columns) then
        if not (row + column in rising) then
          if not (row - column + n in falling) then begin
            columns := columns + [column];
            rising := rising + [row + column];
            falling := falling + [row - column + n];
            place(row + 1);
            columns := columns - [column];
            rising := rising - [row + column];
            falling := falling - [row - column + n]
          end
end;

begin
  columns := []; rising := []; falling := [];
  for round := 1 to 20 do begin found := 0; place(1) end;
  writeln(found:1)
end.
