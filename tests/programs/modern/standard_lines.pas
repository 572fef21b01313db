{ With files in the heading, a line end reads as a blank and a numeral ends where its syntax does. }
program lines(input, output);
var n: integer; c: char;
begin
  read(n, c); write(n, c);
  while not eof do begin read(c); write('[', c, ']') end;
  writeln
end.
=== stdin
12,a
b
=== stdout
12,[a][ ][b][ ]
