{ A `with` statement holds on to its record. }
program disposeunderwith(output);
type box = record n: integer end; var p: ^box;
begin
  new(p);
  with p^ do
    dispose(p) { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
dispose-under-with.pas:7:
the variable is disposed of while
=== status
70
