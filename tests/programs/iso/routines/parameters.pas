program parameters(output);
type row = array [1..3] of integer; pair = record a, b: integer end;
var r: row; p: pair; n: integer;

procedure spoil(r: row; p: pair);
begin r[1] := 0; p.a := 0; write(r[1] + r[2]:2) end;

procedure both(var x, y: integer);
begin x := 1; y := 2; write(x:2, n:2) end;

{ The copy is taken before the routine changes the original. }
procedure mirror(original: row; var mirrored: row);
var i: integer;
begin for i := 1 to 3 do mirrored[i] := original[4 - i] end;

procedure advance(var element: integer);
begin n := n + 1; element := 9 end;

begin
  r[1] := 1; r[2] := 2; r[3] := 3; p.a := 4; p.b := 5;
  spoil(r, p); writeln(r[1]:2, p.a:2);
  both(n, n); writeln;
  mirror(r, r); writeln(r[1]:2, r[2]:2, r[3]:2);
  n := 1; advance(r[n]); writeln(r[1]:2, r[2]:2)
end.
=== flags
--dialect iso
=== stdout
 2 1 4
 2 2
 3 2 1
 9 2
