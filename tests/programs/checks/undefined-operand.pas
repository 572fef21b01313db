program operand(output);
var a: array [1..2] of boolean;
begin
  a[2] := true;
  writeln(ord(not a[1]))
end.
=== flags
--checks full
=== stderr contains
undefined-operand.pas:5:19
variable `a[1]` is undefined
=== status
70
