{ A pointer dangles however many variables are made later. }
program danglingafterreuse(output);
var p, q, r: ^integer; i: integer;
begin
  new(p);
  q := p;
  dispose(p);
  for i := 1 to 200000 do begin new(r); r^ := i; if i mod 50000 <> 0 then dispose(r) end;
  q^ := 1 { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
dangling-after-reuse.pas:9:
pointer `q` dangles
=== status
70
