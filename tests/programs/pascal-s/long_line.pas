program long(output);
begin writeln('four'); writeln(1:6) end.
=== flags
--dialect pascal-s --max-line-length 5
=== stdout contains
FOUR
=== stderr contains
5 characters
=== status
70
