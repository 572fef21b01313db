{ In standard Pascal a dangling pointer may not even be compared. }
program danglingvalue(output);
var p, q: ^integer;
begin
  new(p);
  q := p;
  dispose(p);
  if q = nil then { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
dangling-value.pas:8:
pointer `q` dangles
=== status
70
