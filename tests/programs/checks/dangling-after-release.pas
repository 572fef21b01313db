{ `release` ends the variables made since the mark, and no others. }
program danglingafterrelease(output);
var old, young, other: ^integer; top: pointer;
begin
  new(old);
  mark(top);
  new(young);
  release(top);
  new(other);
  release(top);
  new(other);
  old^ := 1;
  other^ := 2;
  young^ := 3 { the error }
end.
=== flags
--dialect modern --checks full
=== stderr contains
dangling-after-release.pas:14:
pointer `young` dangles
=== status
70
