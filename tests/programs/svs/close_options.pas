program closing;
type door = (lock, latch);
var f: text; code: integer; g: file of longint; name: string[9];
procedure probe;
begin
  {$I-} reset(f, name); {$I+}
  code := ioresult; writeln(name, ' ', code); close(f)
end;
begin
  name := 'kept'; rewrite(f, name); writeln(f, 'x'); close(f); probe;
  name := 'locked'; rewrite(f, name, buffered); close(f, lock); probe;
  name := 'purged'; rewrite(f, name); close(f, purge); probe;
  name := 'kept'; reset(f, name); close(f, purge); probe;
  rewrite(g, 'crunched'); write(g, $41414141, $4242420A, $43434343); close(g, lock);
  reset(g, 'crunched'); get(g); close(g, crunch)
end.
=== flags
--dialect svs
=== stdout
kept 0
locked 0
purged 10
kept 10
=== result crunched
AAAABBB
