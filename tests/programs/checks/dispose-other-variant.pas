{ `dispose` repeats the constants of `new`, in every dialect. }
program disposeothervariant(output);
type
  kind = (circle, square);
  shape = record
    case k: kind of
      circle: (radius: integer);
      square: (side: integer)
  end;
var p: ^shape;
begin
  new(p, square);
  dispose(p, circle) { the error }
end.
=== flags
--dialect modern --checks full
=== stderr contains
dispose-other-variant.pas:13:
`dispose` must name just the variants
=== status
70
