{ Passing a variable is no use of it; reading the parameter is. }
program undefinedvarparameter(output);
var n: integer;
procedure double(var x: integer);
begin
  x := 2 * x { the error }
end;
begin
  double(n)
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-var-parameter.pas:6:
variable `x` is undefined
=== status
70
