program broken(output, data);
var data: file of integer; n: integer;
begin reset(data); read(data, n); read(data, n) end.
=== flags
--dialect iso
=== file data
abcde
=== stderr contains
'data' ends in the middle of a component
=== status
70
