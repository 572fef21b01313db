procedure read(var c: char); procedure write(c: char);
program reals;
type words = array (.1..4.) of integer;
var x, step: real; w: words; i: integer;
procedure show(n: integer);
begin
  if n < 0 then write('-');
  if n div 10 <> 0 then show(abs(n div 10));
  write(chr(abs(n mod 10) + ord('0')))
end;
procedure number(n: integer); begin show(n); write('(:10:)') end;
procedure truth(b: boolean); begin if b then write('T') else write('F') end;
procedure split(w: univ words);
var i: integer;
begin
  for i := 1 to 3 do begin show(w(.i.)); write(' ') end;
  number(w(.4.))
end;
function joined(x: univ real): real;
begin joined := x end;
begin
  split(1.0); split(-conv(3)); split(0.0); split(1.0 / 3.0);
  "A real has 56 significant bits."
  step := 1.0; i := 0;
  repeat step := step / 2.0; i := i + 1 until 1.0 + step = 1.0;
  number(i);
  number(trunc(-2.75)); number(trunc(abs(-25E-1) * 1E2));
  w(.1.) := 32767; w(.2.) := -1; w(.3.) := -1; w(.4.) := -1;
  x := joined(w);
  truth(x > 1.7E38); truth(1E-38 / 1E10 = 0.0); write('(:10:)');
  x := x * 2.0
end.
=== flags
--dialect sequential
=== stdout
16512 0 0 0
-16064 0 0 0
0 0 0 0
16298 -21846 -21846 -21845
57
-2
250
TT
=== stderr contains
reals.pas:31
overflow
=== status
70
