{$I-}
var f: text; numbers: file of integer; n, code: integer;

procedure report(const what: string);
begin code := ioresult; writeln(what, ' ', code, ' ', ioresult) end;

begin
  assign(f, 'missing.txt'); reset(f);
  writeln('left out while an error waits');
  report('missing');
  close(f); report('closed');
  rewrite(f); read(f, n); report('direction');
  writeln(f, 'twelve'); close(f); reset(f); write(f, 1); report('direction');
  read(f, n); report('numeral');
  close(f); report('fine');
  assign(numbers, 'empty'); rewrite(numbers); read(numbers, n); report('end');
  assign(f, '.'); rewrite(f); report('directory')
end.
=== stdout
missing 2 0
closed 103 0
direction 104 0
direction 105 0
numeral 106 0
fine 0 0
end 100 0
directory 5 0
