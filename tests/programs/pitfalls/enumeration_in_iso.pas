program hue(output);
type colour = (red, green);
begin writeln(green) end.
=== flags
--dialect iso
=== errors
3: enumeration
