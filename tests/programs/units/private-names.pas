uses safe;
begin
  writeln(secret)
end.
=== file safe.pas
unit safe;
interface
implementation
const secret = 1;
end.
=== errors
3: `secret`
