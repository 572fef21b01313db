program later(output);
begin write('x', eol) end.
=== flags
--dialect pascal72
=== errors
1: a program heading
