{ No variant is active before the tag has a value. }
program undefinedtag(output);
type
  kind = (circle, square);
  shape = record
    case k: kind of
      circle: (radius: integer);
      square: (side: integer)
  end;
var s: shape;
begin
  s.radius := 2 { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-tag.pas:12:
field `radius` is not in the active variant: `k` is undefined
=== status
70
