{ The tag says which fields exist. }
program inactivevariant(output);
type
  kind = (circle, square);
  shape = record
    case k: kind of
      circle: (radius: integer);
      square: (side: integer)
  end;
var s: shape;
begin
  s.k := circle;
  s.side := 2 { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
inactive-variant.pas:13:
field `side` is not in the active variant: `k` is circle
=== status
70
