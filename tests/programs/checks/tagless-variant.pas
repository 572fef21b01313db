{ Without a tag the field that was last written decides, also in a copy. }
program taglessvariant(output);
type cell = record case boolean of false: (number: integer); true: (letter: char) end;
var a, b: cell; c: char;
begin
  a.number := 65;
  b := a;
  c := b.letter { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
tagless-variant.pas:8:
field `letter` is not in the active variant
=== status
70
