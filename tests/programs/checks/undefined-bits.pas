{ Components that share a word are followed bit by bit. }
program undefinedbits(output);
var r: packed record a, b, c: 0..7 end; n: integer;
begin
  r.a := 1;
  r.c := 3;
  n := r.a + r.c;
  n := r.b { the error }
end.
=== flags
--dialect pascal74 --checks full
=== stderr contains
undefined-bits.pas:8:
variable `r.b` is undefined
=== status
70
