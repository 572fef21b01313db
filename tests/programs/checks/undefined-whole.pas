{ A structure with no value at all may not be copied. }
program undefinedwhole(output);
var a, b: array [1..3] of integer;
begin
  a := b { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-whole.pas:5:
variable `b` is undefined
=== status
70
