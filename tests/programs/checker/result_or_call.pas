{ With files in its heading, a parameterless function's name is a call until its result is set. }
program digits(input, output);

function count: integer;
var c: char;
begin
  if eoln then count := 0
  else begin read(c); count := count + 1 end
end;

function doubled: integer;
begin
  doubled := 21;
  doubled := doubled * 2
end;

begin
  writeln(count, ' ', doubled)
end.
=== stdin
abcd
=== stdout
4 42
