{ The variant that `new` chose is there to stay, with or without a tag. }
program fixedtaglessvariant(output);
type cell = record case boolean of false: (number: integer); true: (letter: char) end;
var p: ^cell;
begin
  new(p, false);
  p^.number := 1;
  p^.letter := 'x' { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
fixed-tagless-variant.pas:8:
the variant that `new` chose may not be changed
=== status
70
