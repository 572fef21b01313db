var table[in]: text;
begin rewrite(table) end.
=== flags
--dialect pascal72
=== file table
KEPT
=== stderr contains
not allowed on 'table'
=== status
70
=== result table
KEPT
