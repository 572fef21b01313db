{ A program may take just as many steps as the limit allows. The library's are not counted. }
var i: integer;
begin
  for i := 1 to 2 do writeln(upcase(copy('steps', i, 2)))
end.
=== flags
--max-steps 5
=== stdout
ST
TE
