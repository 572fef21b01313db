{ A packed structure fills a 60-bit word from its highest bits. }
program words(output);
type order = packed record f: -63..63; x: -7..7; y: -281474976710655..281474976710655 end;
var cell: record case integer of 1: (name: alfa); 2: (bits: integer); 3: (code: order) end;
  n: integer;
begin
  cell.name := '::::::::bc';
  writeln(cell.bits:1);
  cell.bits := 1;
  for n := 1 to 9 do cell.bits := cell.bits * 64 + n + 1;
  writeln(cell.name, cell.name[10]:2, cell.name < 'abcdefghi0');
  cell.code.f := 0; cell.code.x := 1; cell.code.y := 5;
  writeln(cell.bits:1);
  cell.code.f := -63; cell.code.y := -maxint;
  writeln(cell.code.f:1, cell.code.x:2, cell.code.y:17)
end.
=== flags
--dialect pascal74 --checks default
=== stdout
131
ABCDEFGHIJ J      TRUE
562949953421317
-63 1 -281474976710655
