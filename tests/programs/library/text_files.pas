var f: text; line: string; n: integer;
begin
  assign(f, 'notes.txt'); rewrite(f); writeln(f, 'first'); write(f, 1, ' ', 2, '  '); close(f);
  append(f); writeln(f); writeln(f, 3); writeln(f, '  '); flush(f); close(f);
  rename(f, 'kept.txt'); reset(f);
  readln(f, line); writeln(line);
  while not seekeof(f) do begin
    while not seekeoln(f) do begin read(f, n); write(n, ';') end;
    writeln
  end;
  close(f); erase(f);
  {$I-} reset(f); {$I+}
  writeln(ioresult);
  assign(f, ''); reset(f); readln(f, n); close(f);
  rewrite(f); writeln(f, n + 1); flush(output); close(f)
end.
=== stdin
41
=== stdout
first
1;2;
3;
2
42
