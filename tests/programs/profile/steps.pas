{ Statements: 1 assignment, the `for`, 3 calls with 1 statement each, the `while`, 2 assignments,
  the `repeat`, 1 assignment and the `writeln` make 14. The loops turn 3 + 2 + 1 times. }
program steps(output);
var i, n: integer;

procedure add(k: integer);
begin n := n + k end;

begin
  n := 0;
  for i := 1 to 3 do add(i);
  while n > 4 do begin n := n - 1 end;
  repeat n := n * 2 until true;
  writeln(n:1, ' ', 'done')
end.
=== flags
--steps
=== also
--dialect iso
--checks none
--checks full
=== stdout
8 done
=== stderr
20 steps
