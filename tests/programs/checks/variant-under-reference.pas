{ A variant must stay active while a parameter stands for one of its fields. }
program variantunderreference(output);
type
  kind = (circle, square);
  shape = record
    case k: kind of
      circle: (radius: integer);
      square: (side: integer)
  end;
var s: shape;
procedure grow(var size: integer);
begin
  s.k := square; { the error }
  size := 3
end;
begin
  s.k := circle;
  grow(s.radius)
end.
=== flags
--dialect iso --checks full
=== stderr contains
variant-under-reference.pas:13:
the variant is changed while
=== status
70
