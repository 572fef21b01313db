var day: 1..31;
begin read(day) end.
=== stdin
32
=== stderr contains
32
1..31
=== status
70
