{ A variable can be disposed of only once. }
program disposetwice(output);
var p, q: ^integer;
begin
  new(p);
  q := p;
  dispose(p);
  dispose(q) { the error }
end.
=== flags
--dialect modern --checks full
=== stderr contains
dispose-twice.pas:8:
pointer `q` dangles
=== status
70
