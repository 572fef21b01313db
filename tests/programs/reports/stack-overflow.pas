program endless;
procedure Descend(depth: longint);
var room: array [0..99999] of longint;
begin
  room[depth mod 100000] := depth;
  Descend(depth + 1);
  writeln(room[depth * 7 mod 100000])
end;
begin
  writeln('going down');
  Descend(0)
end.
=== flags
--checks default
=== stdout
going down
=== stderr contains
run-time error: stack overflow
  in Descend at stack-overflow.pas:
  ... that call
  called from endless at stack-overflow.pas:11:3
=== status
70
