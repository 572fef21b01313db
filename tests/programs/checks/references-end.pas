{ References end however their statement does, and a dead frame leaves no trace. }
program referencesend(output);
label 9;
type box = record n: integer end;
var p: ^box; n: integer;

function peek(var b: box): integer;
begin peek := b.n end;

function drop: integer;
begin dispose(p); drop := 1 end;

procedure escape(var b: box);
var litter: array [1..100] of integer;
begin litter[1] := b.n; goto 9 end;

procedure local;
label 1;
begin
  new(p);
  with p^ do begin n := 1; goto 1 end;
1: dispose(p)
end;

procedure show(s: packed array [low..high: integer] of char);
begin writeln(s[low], s[high]) end;

begin
  local;
  new(p);
  p^.n := 2;
  n := peek(p^) + drop;
  new(p);
  p^.n := n;
  with p^ do escape(p^);
9: dispose(p);
  show('ok');
  writeln(n:1)
end.
=== flags
--dialect iso --checks full
=== stdout
ok
3
