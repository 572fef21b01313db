{ The three pegs of the Tower of Hanoi. }
unit pegs;

interface

uses stacks;

const
  discs = 3;

type
  peg = 'A'..'C';

var
  tower: array [peg] of stack;

function lift(source, target: peg): integer;

implementation

var
  disc: integer;

{ Moves the top disc, and tells which it was. }
function lift(source, target: peg): integer;
begin
  result := pop(tower[source]);
  push(tower[target], result)
end;

initialization
  for disc := discs downto 1 do
    push(tower['A'], disc)
end.
