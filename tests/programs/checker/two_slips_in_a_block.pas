program slips(output);
var i, n: integer;
begin
  for i := 1 to do n := i;
  n := n + 1; n := 2 * n; writeln(n); writeln(n * n);
  while do n := 0;
  n := n + 1; n := 2 * n; writeln(n); writeln(n * n);
  n := 'text'
end.
=== errors
4: expected an expression
6: expected an expression
8: expected `integer`
