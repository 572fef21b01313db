{ Writes a million reals, half of them in fixed-point form. }
var i: longint; x: double;
begin
  for i := 1 to 500000 do begin
    x := random(2000000000);
    x := x / 7919;
    writeln(x:0:4, x)
  end
end.
