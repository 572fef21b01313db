var a, b: longint;
begin a := 2000000000; b := a; writeln((a + b) mod 123) end.
=== stdout
25
