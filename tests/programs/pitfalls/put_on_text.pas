program twice(output);
var f: text;
begin
  rewrite(f); f^ := 'a'; put(f); f^ := 'b'; put(f); writeln(f);
  reset(f);
  while not eoln(f) do begin write(f^); get(f) end;
  writeln
end.
=== stdout
ab
