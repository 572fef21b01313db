{ Each activation has fresh variables. }
program undefinedlocal(output);
procedure visit(first: boolean);
var seen: real;
begin
  if first then seen := 1.0;
  seen := seen * 2 { the error }
end;
begin
  visit(true);
  visit(false)
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-local.pas:7:
variable `seen` is undefined
=== status
70
