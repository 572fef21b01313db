program characters(input, output);
var count: array ['a'..'z'] of integer; c: char;
begin
  read(c);
  count[c] := 1;
  writeln(count[c])
end.
=== flags
--dialect iso
=== stdin
?
=== stderr contains
index '?' is outside 'a'..'z'
=== status
70
