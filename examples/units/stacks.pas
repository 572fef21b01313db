{ A stack of integers. }
unit stacks;

interface

type
  stack = record
    items: array [1..64] of integer;
    depth: 0..64
  end;

procedure push(var s: stack; item: integer);
function pop(var s: stack): integer;

implementation

procedure push(var s: stack; item: integer);
begin
  inc(s.depth);
  s.items[s.depth] := item
end;

function pop(var s: stack): integer;
begin
  pop := s.items[s.depth];
  dec(s.depth)
end;

end.
