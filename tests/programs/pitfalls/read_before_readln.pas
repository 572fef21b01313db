var n: integer; s: string;
begin read(n); readln(s); writeln(n, '[', s, ']') end.
=== stdin
3
name
=== stdout
3[]
