{ A nested routine sees whether its parent's variable is defined. }
program undefinedouter(output);
procedure outer;
var a, b: char;
  procedure inner;
  begin
    a := 'x';
    a := b { the error }
  end;
begin inner end;
begin
  outer
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-outer.pas:8:
variable `b` is undefined
=== status
70
