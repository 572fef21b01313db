{ Overflow is reported even where the machine wrapped. }
program machineoverflow(output);
var n: integer;
begin
  n := maxint;
  n := n + 1 { the error }
end.
=== flags
--dialect rc8000 --checks full
=== stderr contains
machine-overflow.pas:6:
integer overflow: 8388608
=== status
70
