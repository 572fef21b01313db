var f: text;
begin
  assign(f, 'absent.txt');
  {$I-} reset(f); {$I+}
  writeln('opened?')
end.
=== stderr contains
forgotten_ioresult.pas:5
an earlier operation left I/O error 2
=== status
70
