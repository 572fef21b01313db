program collatz(output);
var n, steps: integer;
begin
  n := 27; steps := 0;
  while n <> 1 do begin
    if odd(n) then n := 3 * n + 1 else n := n div 2;
    steps := steps + 1
  end;
  while false do;
  repeat until true;
  repeat n := n + 1; write(n:2); until n > 0;
  if n = 2 then if steps = 0 then write(' inner') else write(' nearest');
  writeln(steps:4)
end.
=== flags
--dialect iso
=== stdout
 2 nearest 111
