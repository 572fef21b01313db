program results;
var f: text; g: file of integer; n, code: integer;
begin
  {$I-}
  reset(f, 'absent'); n := ioresult; writeln(n);
  rewrite(f, 'absent'); n := ioresult; writeln(n);
  close(f); writeln(f, 1); n := ioresult; writeln(n);
  rewrite(g, 'numbers'); seek(g, -1); n := ioresult; writeln(n);
  read(n); code := ioresult; writeln(code, ' ', n);
  {$I+}
  reset(f, 'missing')
end.
=== flags
--dialect svs
=== stdin
word
=== stdout
10
0
13
17
14 0
=== stderr contains
ioresult.pas:11
missing
=== status
70
