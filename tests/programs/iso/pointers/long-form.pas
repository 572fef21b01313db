program longform(output);
type size = (small, large);
     item = record
       case which: size of
         small: (c: char);
         large: (case Boolean of true: (many: array [1..100] of integer); false: (x: real))
     end;
var a, b, c: ^item; n: integer;
begin
  new(a, small); new(b, large, true); new(c, large);
  a^.which := small; a^.c := 'a';
  b^.which := large; for n := 1 to 100 do b^.many[n] := n;
  c^.which := large; c^.x := 0.5;
  writeln(a^.c, b^.many[100]:4, c^.x:4:1);
  dispose(a, small); dispose(b, large, true); dispose(c, large)
end.
=== flags
--dialect iso
=== stdout
a 100 0.5
