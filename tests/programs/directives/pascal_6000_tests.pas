(*$T-,P- the options that open many a program for the CDC 6000 *)
program options(output);
var digit: 0..9; n: integer;
begin
  n := 10; digit := n; writeln(digit:3);
  (*$T+*) digit := n
end.
=== flags
--dialect pascal74 --checks default
=== diagnostics
=== stdout
 10
=== stderr contains
pascal_6000_tests.pas:6:
=== status
70
