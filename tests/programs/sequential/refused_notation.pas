program refused;
var s: set of char;
procedure signed; const low = -1; begin end;
procedure listed; type nested = record colour: (red, green) end; begin end;
procedure outer; procedure inner; begin end; begin end;
begin
  s := (.'a'..'z'.);
  case 1 of 1: ; end
end.
=== flags
--dialect sequential
=== errors
3: a constant with a sign
4: inside a record
5: a routine inside a routine
7: a range in a set
8: after the last field or case
