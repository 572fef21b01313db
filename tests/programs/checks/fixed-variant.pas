{ The variant that `new` chose is there to stay. }
program fixedvariant(output);
type
  kind = (circle, square);
  shape = record
    case k: kind of
      circle: (radius: integer);
      square: (side: integer)
  end;
var p: ^shape;
begin
  new(p, circle);
  p^.k := circle;
  p^.k := square { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
fixed-variant.pas:14:
the variant that `new` chose may not be changed
=== status
70
