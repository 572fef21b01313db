var n: integer;
begin
  for n := 1 to 137 do write('*')
end.
=== flags
--dialect pascal72 --max-line-length 136
=== stdout contains
****
=== stderr contains
136
=== status
70
