program unchecked;
var a, b: integer;
begin
  read(a, b);
  writeln(a div b)
end.
=== flags
--checks none
=== stdin
1 0
=== stderr contains
zero-divisor-without-checks.pas:5:
run-time error: division by zero
=== status
70
