{$mode iso}
var x: real;
begin x := 2.5; writeln(round(x):1, round(-x):3, round(0.5):2) end.
=== stdout
3 -3 1
