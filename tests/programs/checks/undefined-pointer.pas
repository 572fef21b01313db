{ A pointer must have a value to be followed. }
program undefinedpointer(output);
var p: ^integer;
begin
  p^ := 1 { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-pointer.pas:5:
variable `p` is undefined
=== status
70
