program loops(output);
type colour = (red, green, blue);
var i, limit, turns: integer; c: char; hue: colour; small: 1..3;
begin
  limit := 3;
  for i := 1 to limit do begin limit := 10; write(i:2) end;
  for i := 3 downto 1 do write(i:2);
  for i := 1 to 0 do write('never');
  { The bounds of an empty loop need not fit its variable. }
  for small := limit to 0 do write('never');
  writeln;
  for hue := blue downto red do write(ord(hue):2);
  for c := 'x' to 'z' do write(c:2);
  writeln;
  turns := 0;
  for i := maxint - 2 to maxint do turns := turns + 1;
  for i := -maxint + 1 downto -maxint do turns := turns + 1;
  for c := chr(0) to chr(255) do turns := turns + 1;
  writeln(turns:1)
end.
=== flags
--dialect iso
=== stdout
 1 2 3 3 2 1
 2 1 0 x y z
261
