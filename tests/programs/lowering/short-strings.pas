{ Short strings are cut to their capacity, and mix with characters and their arrays. }
type name = string[5];
var a: name; s: shortstring; l: ansistring; cells: array [1..6] of char; i: integer; p: pchar;

function twice(x: name): name;
begin x := x + x; twice := x end;

procedure pad(var x: openstring);
begin while length(x) < high(x) do x := x + '.' end;

begin
  a := 'ab'; s := twice(a) + twice('xyz') + a; writeln(s, ' ', a);
  a := s; writeln(a); a := a + 'more'; writeln(a);
  a := 'q'; a := 'p' + a + a; pad(a); writeln(a);
  s := ''; for i := 1 to 300 do s := s + chr(48 + i mod 10); writeln(length(s), s[255]);
  l := s; l := l + s; s := l; writeln(length(l), ' ', length(s));
  cells := 'abc'; s := cells; writeln(length(s), ' ', s = 'abc', ' ', ord(cells[6]));
  s := 'b'; writeln(s > 'abc', ' ', s = 'b', ' ', s < 'ba', ' ', a <> '');
  setlength(a, 2); a[0] := succ(a[0]); writeln(a);
  str(12345678, a); writeln(a);
  l := 'pointer'; p := pchar(l); s := p; writeln(s, ' ', p[3], p^)
end.
=== also
--checks full
=== stdout
ababxyzxyab ab
ababx
ababx
pqq..
2555
510 255
6 FALSE 0
TRUE TRUE TRUE TRUE
pqq
12345
pointer np
