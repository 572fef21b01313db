program beyond(output);
var big: 200..300;
begin
  big := 200;
  if [big..big] = [] then writeln('empty')
end.
=== flags
--dialect rc8000 --checks full
=== stderr contains
set member 200 is outside 0..143
=== status
70
