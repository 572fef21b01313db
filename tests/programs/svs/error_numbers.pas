program numbers;
label 1;
type backwards = 9..0; whole = array [integer] of char; reals = set of real;
var i, i: integer; r: record n: integer end; x: real;
procedure one(n: integer); begin end;
procedure names; begin j := 1 end;
procedure count; begin one(1, 2) end;
procedure argument; begin one('a') end;
procedure field; begin r.m := 1 end;
procedure selectors; begin x[1] := 1 end;
procedure format; begin write(1:2:3) end;
procedure cases; begin case 1 of 1: ; 1: end end;
procedure jump; begin goto 2 end;
procedure syntax; begin if true one(1) end;
procedure lexical; begin one(1 ? 2) end;
begin
1:
end.
=== flags
--dialect svs
=== errors
3: (SVS Pascal error 105)
3: (SVS Pascal error 113)
3: (SVS Pascal error 164)
4: (SVS Pascal error 100)
6: (SVS Pascal error 102)
7: (SVS Pascal error 124)
8: (SVS Pascal error 125)
9: (SVS Pascal error 147)
10: (SVS Pascal error 135)
11: (SVS Pascal error 121)
12: (SVS Pascal error 150)
13: (SVS Pascal error 158)
14: (SVS Pascal error 45)
15: (SVS Pascal error 15)
