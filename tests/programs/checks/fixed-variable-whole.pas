{ A variable from the long form of `new` has no value as a whole. }
program fixedvariablewhole(output);
type
  kind = (circle, square);
  shape = record
    case k: kind of
      circle: (radius: integer);
      square: (side: integer)
  end;
var p: ^shape; s: shape;
begin
  new(p, circle);
  p^.k := circle;
  p^.radius := 1;
  s := p^ { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
fixed-variable-whole.pas:15:
variable `p^` cannot be used as a whole
=== status
70
