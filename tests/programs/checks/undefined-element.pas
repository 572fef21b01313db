{ Each element is followed on its own. }
program undefinedelement(output);
var a: array [1..9] of integer; i: integer;
begin
  for i := 1 to 8 do a[i] := i;
  for i := 1 to 9 do
    a[1] := a[i] { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-element.pas:7:
variable `a[i]` is undefined
=== status
70
