program circuit;
const version = 10;
var p: ^integer;
begin
  p := nil;
  if (p <> nil) and (p^ = 1) then writeln('followed') else writeln('stopped');
  if version = 7 then writeln('seven') else writeln('not seven');
  writeln(false <= true, ' ', true <= false)
end.
=== flags
--dialect svs
=== stdout
stopped
not seven
True False
