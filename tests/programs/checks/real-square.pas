{ The square of a real must exist. }
program realsquare(output);
var x: real;
begin
  x := 1e200;
  x := sqr(x) { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
real-square.pas:6:
real overflow
=== status
70
