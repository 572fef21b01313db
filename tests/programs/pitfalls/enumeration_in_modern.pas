type colour = (red, green);
begin writeln(green) end.
=== stdout
green
