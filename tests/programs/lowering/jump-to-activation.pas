{ A jump lands in the activation that made the closure, past later ones of the same routine. }
program jumptoactivation(output);

procedure never;
begin writeln('never') end;

procedure descend(depth: integer; procedure escape);
label 1;
var notes: text;

  procedure own;
  begin goto 1 end;

  function next: integer;
  begin
    if depth = 4 then escape;
    next := depth + 1
  end;

begin
  rewrite(notes);
  if depth = 2 then descend(next, own) else descend(next, escape);
  writeln('returned to ', depth:1);
1: writeln('leaving ', depth:1)
end;

begin descend(1, never) end.
=== flags
--dialect iso
=== stdout
leaving 2
returned to 1
leaving 1
