program nesting(output);
var total: integer;

function outer(n: integer): integer;
var sum: integer;
  procedure middle(m: integer);
    procedure inner;
    begin sum := sum + n * m; total := total + 1; outer := sum end;
  begin
    inner;
    if m > 1 then middle(m - 1)
  end;
begin
  sum := 0;
  if n > 1 then sum := outer(n - 1);
  middle(n)
end;

begin total := 0; writeln(outer(3):3, total:3) end.
=== flags
--dialect iso
=== stdout
 25  6
