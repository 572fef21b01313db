{ A byte-order mark, CR LF and no last line end read like clean input. }
program lines(input, output);
var n: integer; c: char;
begin
  readln(n); writeln(n:1);
  while not eof do begin
    while not eoln do begin read(c); write(c) end;
    readln; writeln('$')
  end
end.
=== flags
--dialect iso
=== stdin escaped
\xEF\xBB\xBF12\r\nab\r\n\r\ncd\ref\
=== stdout
12
ab$
$
cd$
ef$
