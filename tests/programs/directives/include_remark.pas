{$I Twice.Inc   doubles a number }
begin writeln(twice(21)) end.
=== file TWICE.INC
function twice(n: integer): integer; begin twice := 2 * n end;
=== diagnostics
=== stdout
42
