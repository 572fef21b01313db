{ A new variant starts undefined, but the same tag again changes nothing. }
program changedvariant(output);
type
  kind = (circle, square);
  shape = record
    case k: kind of
      circle: (radius: integer);
      square: (side: integer)
  end;
var s: shape; n: integer;
begin
  s.k := circle;
  s.radius := 2;
  s.k := circle;
  n := s.radius;
  s.k := square;
  n := s.side { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
changed-variant.pas:17:
variable `s.side` is undefined
=== status
70
