{ Nothing is drawn, keys and lines share the input, and bytes come out as they went in. }
uses crt;
var n: integer;
begin
  clrscr; textcolor(yellow); gotoxy(5, 2);
  write('Number: '); readln(n); writeln(n * n);
  writeln(#179#196#218, wherex, wherey);
  writeln(keypressed, readkey, ord(readkey), ' ', ord(readkey))
end.
=== stdin
2
y
=== stdout escaped
Number: 4
\xB3\xC4\xDA43
TRUEy13 26
