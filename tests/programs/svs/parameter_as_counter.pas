program counter;
procedure down(n: integer);
begin for n := n downto 1 do write(n:2) end;
begin down(3); writeln end.
=== flags
--dialect svs
=== stdout
 3 2 1
