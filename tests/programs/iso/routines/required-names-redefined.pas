program redefined(output);
const true = 7;
type integer = 'a'..'z';
var real: integer;

function abs(c: integer): integer;
begin abs := succ(c) end;

procedure new(text: integer);
begin writeln(text, true:2) end;

begin real := 'a'; new(abs(real)) end.
=== flags
--dialect iso
=== stdout
b 7
