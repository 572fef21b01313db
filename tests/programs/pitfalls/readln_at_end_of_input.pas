var n: integer;
begin readln(n); writeln(n); readln; readln end.
=== stdin escaped
5\
=== stdout
5
