program folded(input, output);
var a: array [0..1000] of integer; n: integer;
procedure pong(i: integer); forward;
procedure ping(i: integer);
begin
  a[i] := 0;
  pong(i + 1);
  writeln(a[i])
end;
procedure pong;
begin
  ping(i + 1);
  writeln(i)
end;
begin
  read(n);
  ping(n)
end.
=== flags
--dialect iso
=== stdin
0
=== stderr
folded-recursion.pas:6:5: run-time error: index 1002 is outside 0..1000
  in ping at folded-recursion.pas:6:5
  called from pong at folded-recursion.pas:12:3
  called from ping at folded-recursion.pas:7:3
  ... those 2 calls 500 more times
  called from folded at folded-recursion.pas:17:3
=== status
70
