{ Each way out gives up just the temporaries and variables that it leaves behind.
  Every number is how many long strings and dynamic arrays exist at that point. }
{$H+}
label escaped;
type box = record name: string; n: integer end; row = array of char;
var round: integer;

function alive: int64; external name 'pasc_counted_alive';

function fresh: string;
begin setlength(result, 3) end;

function letters: row;
begin setlength(result, 3) end;

function boxed(n: integer): box;
begin result.name := fresh; result.n := n end;

procedure loops;
var i: integer; c: char;
begin
  with boxed(1) do
  begin
    for i := 1 to 2 do with boxed(2) do with boxed(3) do begin write(alive, ' '); continue end;
    while true do with boxed(4) do break;
    repeat with boxed(5) do continue until true;
    for c in letters do with boxed(6) do begin write(alive, ' '); break end;
    write(alive, ' ')
  end;
  writeln(alive)
end;

function early(own: string): string;
var local: array of string; c: char;
begin
  setlength(local, 1);
  local[0] := fresh;
  for c in letters do with boxed(1) do begin write(alive, ' '); exit(fresh) end
end;

procedure jumps;
label inner, middle, outer;
begin
  with boxed(1) do
  begin
    with boxed(2) do
    begin
      with boxed(3) do while true do goto inner;
inner:
      write(length(name), ' ');
      with boxed(4) do goto middle
    end;
middle:
    write(length(name), ' ');
    goto outer
  end;
outer:
end;

{ The jump passes a result that is half made, a copied parameter and arguments in waiting. }
function thrower(copied: array of string): box;
begin
  result := boxed(1);
  with boxed(2) do begin write(alive, ' '); goto escaped end
end;

function passer(own: string): string;
var list: array of string;
begin
  result := fresh;
  case round of
    1: list := [fresh, thrower([fresh]).name];
    2: own := own + thrower([fresh]).name;
    3: with boxed(3) do if fresh = thrower([fresh]).name then exit
  end
end;

procedure catcher;
label caught;
var kept: string;
  procedure throw(own: string);
  begin with boxed(1) do goto caught end;
begin
  kept := fresh;
  with boxed(2) do throw(fresh);
caught:
  write(alive, ' ')
end;

begin
  loops;
  early(fresh); writeln(alive);
  jumps; writeln(alive);
  catcher; writeln(alive);
  round := 0;
escaped:
  if round > 0 then writeln(alive);
  inc(round);
  if round <= 3 then passer(fresh)
end.
=== also
--checks full
=== stdout
3 3 3 1 0
5 0
3 3 0
1 0
7 0
6 0
8 0
