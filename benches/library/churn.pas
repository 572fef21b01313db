{ Makes and drops strings and dynamic arrays. }
type row = array of ansistring;

function made(n: longint): row;
var i: longint;
begin
  Result := nil;
  setlength(Result, 1 + n mod 7);
  for i := 0 to high(Result) do Result[i] := stringofchar('x', n mod 300) + 'y'
end;

var i: longint; r: row; total: int64;
begin
  total := 0;
  for i := 1 to 1000000 do begin r := made(i); total := total + length(r[high(r)]) end;
  writeln(total)
end.
