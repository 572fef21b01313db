{ An array that is passed on must suit the next index type too. }
program conformantbounds(output);
type digit = 0..9;
var a: array [5..12] of char;
procedure narrow(var v: array [low..high: digit] of char);
begin end;
procedure wide(var v: array [low..high: integer] of char);
begin
  narrow(v) { the error }
end;
begin
  wide(a)
end.
=== flags
--dialect iso --checks full
=== stderr contains
conformant-bounds.pas:9:
array bound 12 is outside 0..9
=== status
70
