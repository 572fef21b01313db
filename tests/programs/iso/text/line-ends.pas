program lines(output);
var f: text; c: char;
begin
  { `reset` ends the last line, and a line end reads as a blank. }
  rewrite(f); write(f, 'ab'); writeln(f); writeln(f); f^ := 'c'; put(f);
  reset(f);
  while not eof(f) do begin
    if eoln(f) then write('$');
    read(f, c); write('<', c, '>')
  end;
  writeln
end.
=== flags
--dialect iso
=== stdout
<a><b>$< >$< ><c>$< >
