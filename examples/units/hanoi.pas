program hanoi;

uses pegs, solver;

begin
  solve(discs, 'A', 'C', 'B');
  writeln(tower['C'].depth, ' discs on C')
end.
