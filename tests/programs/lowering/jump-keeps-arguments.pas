{ A variable of a narrower subrange is passed through a stand-in, whose value stands after a jump too. }
program keeps(output);
label 9;
var small: 0..9;

procedure change(var n: integer);
begin n := 7; goto 9 end;

begin
  small := 1;
  change(small);
9: writeln(small:1)
end.
=== flags
--dialect rc8000 --machine host
=== stdout
7
