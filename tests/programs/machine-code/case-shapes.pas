{ Dense labels become a table, sparse ones a search, and both must refuse what lies beyond 32 bits. }
program shapes;
const
  probes: array [1..16] of int64 =
    (-4294967295, -1000001, -1000000, -3, -2, 0, 1, 2, 4, 5, 9, 10, 1500, 2001, 4294967297, 5000000000);
var i: integer;

function Dense(n: int64): char;
begin
  case n of
    -2: Dense := 'a';
    0, 1: Dense := 'b';
    2..4: Dense := 'c';
    9: Dense := 'd';
  else Dense := '.'
  end
end;

function Sparse(n: int64): char;
begin
  case n of
    -1000000: Sparse := 'a';
    1: Sparse := 'b';
    2: Sparse := 'c';
    4: Sparse := 'd';
    5: Sparse := 'e';
    10: Sparse := 'f';
    1000..2000: Sparse := 'g';
    5000000000: Sparse := 'h';
  else Sparse := '.'
  end
end;

begin
  for i := 1 to 16 do write(Dense(probes[i]));
  writeln;
  for i := 1 to 16 do write(Sparse(probes[i]));
  writeln
end.
=== stdout
....abbcc.d.....
..a...bcde.fg..h
