{ Each line writes through one type and reads through another. No `@` gives that away. }
type
  plong = ^longint; poctet = ^byte;
  either = record case boolean of true: (long: plong); false: (octet: poctet) end;
  halves = record low, high: word end;
var p: plong; q: poctet; over: poctet absolute p; both: either; whole: longint; store: file of plong; same: file of poctet;

procedure show;
begin p^ := 256; q^ := 2; write(p^, ' ') end;

procedure hand(const source; var target);
begin pointer(target) := pointer(source) end;

procedure change(var half: word);
begin whole := 65536; half := 2; writeln(whole) end;

begin
  new(p);
  q := poctet(p); show;
  pointer(q) := p; show;
  q := over; show;
  both.long := p; q := both.octet; show;
  hand(p, q); show;
  move(p, q, sizeof(p)); show;
  assign(store, 'p'); rewrite(store); write(store, p); close(store);
  assign(same, 'p'); reset(same); read(same, q); show;
  with halves(whole) do change(low)
end.
=== stdout
258 258 258 258 258 258 258 65538
