(check)
procedure read(var c: char); procedure write(c: char);
program unchecked;
type digit = 0..9;
var i: integer; r: record case tag: boolean of false: (n: integer); true: (c: char) end;
procedure put(d: digit);
begin write(chr(d)) end;
begin
  i := 65; put(i);
  r.tag := false; r.n := 10; write(r.c)
end.
=== flags
--dialect sequential --checks default
=== stdout
A
