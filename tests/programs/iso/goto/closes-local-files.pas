{ Far more files are abandoned than a process may have open. }
program abandon(output);
label 1;
var turns: integer;

procedure leave;
var scratch: text;
begin rewrite(scratch); writeln(scratch, turns); reset(scratch); goto 1 end;

begin
  turns := 0;
1: turns := turns + 1;
  if turns < 3000 then leave;
  writeln(turns:1)
end.
=== flags
--dialect iso
=== stdout
3000
