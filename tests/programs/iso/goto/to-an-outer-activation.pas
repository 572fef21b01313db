{ The jump goes to the activation that passed `escape`, not to the latest one. }
program outer(output);
label 9;

procedure level(depth: integer; procedure given);
label 1;
var mark: integer;
  procedure escape;
  begin mark := 100 + depth; goto 1 end;
begin
  mark := 0;
  if depth = 4 then given
  else if depth = 2 then level(3, escape)
  else level(depth + 1, given);
  write(' returned');
1: writeln(depth:2, mark:4)
end;

procedure nothing; begin end;

function never: integer;
begin never := 0; goto 9 end;

begin
  level(1, nothing);
  writeln(1 + never);
9: writeln('done')
end.
=== flags
--dialect iso
=== stdout
 2 102
 returned 1   0
done
