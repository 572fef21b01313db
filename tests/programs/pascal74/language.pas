{ What the 1974 language has beyond the Revised Report, and keeps from it. }
program language(output);
label 9;
type link = ^node; node = record n: integer end;
var f: file of integer; p: link; s: set of 0..58; n: integer;
  a: array [1..2] of integer; b: array [1..2] of integer;
function noisy: Boolean; begin write('!'); noisy := true end;
function square(n: integer): integer; begin square := n * n end;
procedure apply(function g: integer); begin write(g(3):2); goto 9 end;
begin
  rewrite(f); write(f, 58); reset(f); read(f, n);
  s := [0..2] + [n] * [57, 58];
  if (1 in s) or noisy then write(58 in s:5);
  new(p); p^.n := 4; a[1] := p^.n; a[2] := 0; dispose(p);
  b := a; write(b[1]:2);
  apply(square);
9: writeln
end.
=== flags
--dialect pascal74
=== also
--machine host
=== stdout
! TRUE 4 9
