program sets;
type year = set of 1..366; tiny = set of 0..7; three = set of 20..23; largest = set of 0..2031;
var
  view: record case boolean of false: (s: set of 0..31); true: (n: longint) end;
  days: record case boolean of false: (s: year); true: (bytes: packed array [1..46] of char) end;
  all: largest; few: tiny;
begin
  writeln(sizeof(year), ' ', sizeof(tiny), ' ', sizeof(three), ' ', sizeof(largest));
  view.s := [0, 9, 31]; writeln(view.n hex);
  days.s := [1, 366]; writeln(ord(days.bytes[1]), ' ', ord(days.bytes[46]));
  few := [1..3]; all := few + [2031] + days.s;
  writeln(2031 in all, ' ', 366 in all, ' ', 4 in all, ' ', few <= all, ' ', all * [0..2] = [1, 2])
end.
=== flags
--dialect svs --checks default
=== stdout
46 1 4 254
80000201
64 2
True True False True True
