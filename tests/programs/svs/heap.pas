program heap;
type
  link = ^cell;
  cell = record next: link; case big: boolean of false: (); true: (data: array [1..500] of longint) end;
  vast = array [1..30000, 1..16000] of longint;
var p, q, first: link; top: ^longint; before: longint; i: integer; v: ^vast;
begin
  before := memavail;
  mark(top);
  new(first);
  for i := 1 to 1000 do new(p);
  writeln(memavail <= before - 2000000);
  release(top);
  new(q); writeln(q = first);
  new(p, false); dispose(p, false); writeln(p = nil);
  dispose(p);
  new(v); new(v); writeln(v = nil)
end.
=== flags
--dialect svs --checks default
=== stdout
True
True
True
True
