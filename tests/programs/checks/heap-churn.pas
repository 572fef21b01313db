{ A program that makes and drops more than the machine's addresses can hold still runs. }
program heapchurn;
type page = array [1..16000] of longint;
var p: ^page; i, sum: longint;
begin
  sum := 0;
  for i := 1 to 9000 do
  begin
    new(p);
    p^[16000] := i;
    sum := sum + p^[16000];
    dispose(p)
  end;
  writeln(sum)
end.
=== flags
--dialect svs --checks full -O2
=== stdout
40504500
