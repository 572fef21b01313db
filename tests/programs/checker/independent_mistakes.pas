program faults(output);
type colour = (red, green); row = array [1..3] of missing;
var r: row; c: colour; n: integer;
procedure first;
begin
  total := 1;
  r[1].anything := total + 1;
  with nowhere do field := 1
end;
procedure second(var k: integer);
begin
  total := 2;
  c := 1;
  second(c);
  if n then later
end;
procedure later; begin end;
begin
  first(1);
  n := 1 / 2
end.
=== flags
--dialect iso
=== errors
2: `missing` is not declared
6: `total` is not declared
8: `nowhere` is not declared
13: expected `colour`, found `integer`
14: the `var` parameter `k` is of type `integer`
15: expected `boolean`, found `integer`
15: `later` is used before it is declared
19: `first` takes no arguments, but gets 1
20: expected `integer`, found `real`
