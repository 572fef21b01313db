program unchecked;
type node = record next: ^node; value: integer end;
var p: ^node; n: integer;
begin
  read(n);
  p := nil;
  if n > 1 then new(p);
  p^.value := n;
  writeln(p^.value)
end.
=== flags
--checks none
=== stdin
1
=== stderr contains
nil-without-checks.pas:8:
run-time error: access to memory through nil
=== status
70
