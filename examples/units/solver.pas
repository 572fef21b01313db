{ Solves the Tower of Hanoi aloud. }
unit solver;

interface

uses pegs;

procedure solve(count: integer; source, target, spare: peg);

implementation

procedure solve(count: integer; source, target, spare: peg);
begin
  if count > 0 then
  begin
    solve(count - 1, source, spare, target);
    writeln('disc ', lift(source, target), ' to ', target);
    solve(count - 1, spare, target, source)
  end
end;

end.
