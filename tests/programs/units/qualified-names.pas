uses first, second;
var size: integer;
begin
  size := 3;
  writeln(first.size, second.size, size, ' ', name, ' ', first.name)
end.
=== file first.pas
unit first;
interface
const size = 1; name = 'first';
implementation
end.
=== file SECOND.PAS
unit Second;
interface
const size = 2; name = 'second';
implementation
end.
=== stdout
123 second first
