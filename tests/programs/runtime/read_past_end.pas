program past(input, output);
var n: integer;
begin read(n); read(n) end.
=== flags
--dialect iso
=== stdin
1
=== stderr contains
read past the end of input
=== status
70
