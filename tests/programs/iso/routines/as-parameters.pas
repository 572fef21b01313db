{ Knuth's test of whether each routine parameter keeps its own environment. }
program environments(output);
var k: integer;

function a(k: integer; function x1: integer; function x2: integer; function x3: integer;
           function x4: integer; function x5: integer): integer;
  function b: integer;
  begin k := k - 1; b := a(k, b, x1, x2, x3, x4) end;
begin
  if k <= 0 then a := x4 + x5 else a := b
end;

function one: integer; begin one := 1 end;
function minus: integer; begin minus := -1 end;
function zero: integer; begin zero := 0 end;

begin
  for k := 0 to 10 do write(a(k, one, minus, minus, one, zero):4);
  writeln
end.
=== flags
--dialect iso
=== stdout
   1   0  -2   0   1   0   1  -1 -10 -30 -67
