{ Adding a member reads the set. }
program undefinedset(output);
var s: set of 0..999; n: integer;
begin
  n := 7;
  s := s + [n] { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-set.pas:6:
variable `s` is undefined
=== status
70
