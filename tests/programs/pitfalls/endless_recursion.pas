function descend(n: int64): int64;
begin descend := descend(n + 1) div 2 + descend(n + 2) end;
begin writeln(descend(0)) end.
=== flags
--checks default
=== stderr contains
stack overflow
descend
=== status
70
