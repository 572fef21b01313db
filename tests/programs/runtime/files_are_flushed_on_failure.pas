var f: text; zero: integer;
begin
  assign(f, 'log'); rewrite(f); writeln(f, 'kept');
  read(zero); writeln(1 div zero)
end.
=== stdin
0
=== result log
kept
=== stderr contains
zero
=== status
70
