{ `dispose` repeats the constants of `new`. }
program disposeshortform(output);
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
  dispose(p, square);
  new(p, square);
  dispose(p) { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
dispose-short-form.pas:15:
`dispose` must name just the variants
=== status
70
