program jumps(output);
label 0, 7, 9999;
var i, j: integer;
begin
  i := 0;
0: i := i + 1;
  if i < 3 then goto 00;
  write(i:2);
  for i := 1 to 9 do
    for j := 1 to 9 do
      if i * j = 42 then goto 007;
  write('not found');
7: write(i:2, j:2);
  while true do begin
    j := j - 1;
    case j of 6, 5: ; 4: goto 9999 end
  end;
9999: writeln(j:2)
end.
=== flags
--dialect iso
=== stdout
 3 6 7 4
