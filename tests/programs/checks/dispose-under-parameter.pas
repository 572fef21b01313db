{ A variable parameter holds on to the variable that it is part of. }
program disposeunderparameter(output);
type box = record n: integer end;
var p: ^box;
procedure finish(var n: integer);
begin
  dispose(p) { the error }
end;
begin
  new(p);
  finish(p^.n)
end.
=== flags
--dialect iso --checks full
=== stderr contains
dispose-under-parameter.pas:7:
the variable is disposed of while
=== status
70
