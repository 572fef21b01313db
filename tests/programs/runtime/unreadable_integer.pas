var n: integer;
begin
  while true do read(n)
end.
=== stdin
1 2

3 4x5 6
=== stderr contains
unreadable_integer.pas:3
expected an integer but found '4x5' on line 3 of input
=== status
70
