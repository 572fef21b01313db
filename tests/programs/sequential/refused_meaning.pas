procedure read(var c: char); procedure write(c: char);
program refused;
type link = @integer; odd = array (.1..3.) of char; whole = set of integer; pair = array (.1..2.) of char;
var i: integer; x: real; s: set of char; p: link; q: @integer; two: pair;
procedure constant(n: integer; p: link);
begin
  n := 1;
  p@ := 1
end;
function changes(var n: integer): integer; begin changes := n end;
procedure word(n: univ integer); begin end;
procedure list(p: univ link); begin end;
procedure text(t: pair); begin end;
begin
  x := i;
  x := i / 2;
  s := s + s;
  i := ord(true);
  p := q;
  word(x);
  text('a');
  text('abc');
  case i of 128: end;
  i := maxint
end.
=== flags
--dialect sequential
=== errors
3: whole words
3: set
7: `n`
8: constant
10: var
12: pointer
15: real
17: +
18: ord
19: link
20: byte
21: pair
22: whole words
23: 127
24: maxint
=== diagnostics contains
using an integer as a real
x := i / 2;
and here
