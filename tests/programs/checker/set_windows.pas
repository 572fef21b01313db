program windows(output);
var s: set of 1..10; t: set of 1000..1100; i, j: integer;
begin
  i := 5; j := 70000;
  s := [1..3];
  t := [1050];
  { A member that an operation drops need not fit the target. }
  s := s - [j] + [i];
  writeln(s = [1..3, 5]);
  s := [i, j] * s;
  writeln(s = [5]);
  j := 1050;
  s := [i, j] - t;
  writeln(s = [5], s = [j], [j] <= t, j in s + t, 70000 in [i..maxint]);
  s := [i] * [8..maxint] + [i];
  writeln(s = [5]);
  s := [i, j]
end.
=== flags
--dialect iso
=== stdout
 true
 true
 truefalse true true true
 true
=== stderr contains
set_windows.pas:17:
1050
=== status
70
