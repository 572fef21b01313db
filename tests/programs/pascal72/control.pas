{ Only a label that a procedure jumps out to is declared. Both operands of ∧ are evaluated. }
label 10;
var n: integer;
function noisy: Boolean; begin write('*'); noisy := true end;
procedure leave; begin goto 10 end;
begin
  n := 0;
1: n := n + 1;
  if n < 3 then goto 1;
  while n > 1 do n := n - 1;
  repeat n := n * 2 until n > 5;
  if (n < 0) ∧ noisy then else write(n:2);
  for n := 3 downto 1 do case n of 1, 3: write(' odd'); 2: write(' even') end;
  leave;
  write(' not reached');
10: write(eol)
end.
=== flags
--dialect pascal72
=== stdout
* 8 ODD EVEN ODD
