{ Nested counted loops: the powers of a matrix, modulo 13. }
program matrix(output);
const n = 60;
var a, b, c: array [1..n, 1..n] of integer; round, i, j, k, sum: integer;
begin
  for i := 1 to n do for j := 1 to n do a[i, j] := (i * j + i) mod 13;
  b := a;
  for round := 1 to 1500 do begin
    for i := 1 to n do
      for j := 1 to n do begin
        sum := round mod 7;
        for k := 1 to n do sum := sum + a[i, k] * b[k, j];
        c[i, j] := sum mod 13
      end;
    b := c
  end;
  writeln(b[7, 9]:1)
end.
