{ A loop sees what a handler writes. }
type handler = procedure(signal: longint); cdecl;
function signal(number: longint; action: handler): pointer; cdecl; external 'c';
function ualarm(first, interval: longword): longword; cdecl; external 'c';
var rang: boolean; turns: int64;
procedure ring(signal: longint); cdecl;
begin rang := true end;
begin
  signal(14, @ring); ualarm(20000, 0);
  while not rang do turns := (turns + 1) and 255;
  writeln('rang')
end.
=== stdout
rang
