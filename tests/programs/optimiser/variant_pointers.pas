program variants(output);
type pair = record first, second: integer end; pnumber = ^integer; ppair = ^pair;
var both: record case tag: boolean of true: (number: pnumber); false: (two: ppair) end;
  p: pnumber; q: ppair; i: integer;
begin
  new(q); both.two := q;
  for i := 1 to 200 do if i = 100 then p := both.number;
  q^.first := 1; p^ := 2; writeln(q^.first:1)
end.
=== flags
--dialect svs --checks default
=== also
--machine host
=== stdout
2
