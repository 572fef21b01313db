program old_user;
uses counter;
var f: function(n: integer): integer; cell: ^integer;
begin
  add; add(2); f := @twice; new(cell); cell^ := twice(1);
  writeln(count, ' ', f(4), ' ', cell^)
end.
