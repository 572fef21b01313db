var n: int64;
begin read(n) end.
=== stdin
123456789012345678901234567890
=== stderr contains
but found '123456789012345678901234567890' on line 1 of input
=== status
70
