var i: integer; large: int64;
begin
  for i := 1 to 5 do write(random(1000), ' ');
  writeln(random:0:8);
  large := 1000000000000;
  for i := 1 to 2 do begin
    randseed := 2024;
    writeln(random(6), ' ', random(large), ' ', random(-50), ' ', random(0))
  end;
  for i := 1 to 2000 do random(2);
  writeln(random(1000000))
end.
=== stdout
548 592 715 844 602 0.85794562
3 13038259706 -37 0
3 13038259706 -37 0
195084
