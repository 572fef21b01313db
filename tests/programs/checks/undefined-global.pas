{ A global variable has no value until it is given one. }
program undefinedglobal(output);
var total: integer;
begin
  total := total + 1 { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-global.pas:5:
variable `total` is undefined
=== status
70
