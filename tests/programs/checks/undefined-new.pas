{ A dynamic variable starts undefined. }
program undefinednew(output);
var p: ^integer; n: integer;
begin
  new(p);
  n := p^ { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-new.pas:6:
variable `p^` is undefined
=== status
70
