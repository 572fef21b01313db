// No heading, and sections in any order.
var total: integer = 5;
const base = 2 * 8 + $10; mask = 1 shl 4 - 1; greeting = 'hi' + #33; bell = ^G; half = base / 64;
type point = record x, y: integer end;
const
  origin: point = (x: 1; y: -2);
  grid: array[1..2, 1..3] of byte = ((1, 2, 3), (4, 5, 6));
  vowels: set of char = ['a', 'e'];
  names: array[boolean] of string[3] = ('no', 'yes');
var cells: array[0..base div 8 - 1] of char;

function next: integer;
const calls: integer = 0;
begin calls += 1; next := calls end;

begin
  writeln(total, ' ', base, ' ', mask, ' ', greeting, ' ', ord(bell), ' ', half:0:2, ' ', %101, &17);
  writeln(origin.y, grid[2, 1], 'e' in vowels, names[true], sizeof(cells), low(cells), high(cells));
  next; next; writeln(next)
end.
=== stdout
5 32 15 hi! 7 0.50 515
-24TRUEyes403
3
