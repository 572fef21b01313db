{ Calls in the order of the Thue-Morse sequence never repeat three times, so they are cut, not folded. }
program irregular(input, output);
var a: array [0..199] of integer; n: integer;
function parity(n: integer): boolean;
begin
  if n = 0 then parity := false else parity := parity(n div 2) <> odd(n)
end;
procedure down(depth: integer);
begin
  a[depth] := 0;
  if parity(depth) then down(depth + 1)
  else down(depth + 1);
  writeln(a[depth])
end;
begin
  read(n);
  down(n)
end.
=== flags
--dialect iso
=== stdin
0
=== stderr contains
index 200 is outside 0..199
  ... 162 more calls
  called from irregular at irregular-recursion.pas:17:3
=== status
70
