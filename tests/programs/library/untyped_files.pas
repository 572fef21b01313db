var f: file; data: array[1..300] of char; done: longint; few: word;
begin
  fillchar(data, sizeof(data), 'a'); data[129] := 'b';
  assign(f, 'blocks'); rewrite(f, 1); blockwrite(f, data, 300, done); close(f);
  reset(f); writeln(done, ' ', filesize(f));
  seek(f, 1); blockread(f, data, 1); writeln(data[1], filepos(f)); close(f);
  reset(f, 1);
  repeat blockread(f, data, 200, few); write(few, ' ') until few = 0;
  {$I-} blockread(f, data, 1); {$I+}
  writeln(ioresult, ' ', eof(f)); close(f)
end.
=== stdout
300 2
b2
200 100 0 100 TRUE
