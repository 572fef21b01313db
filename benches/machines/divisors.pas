{ Arithmetic in registers: greatest common divisors and digit sums. }
program divisors(output);
var i, j, check: integer;

function gcd(a, b: integer): integer;
var rest: integer;
begin
  while b <> 0 do begin rest := a mod b; a := b; b := rest end;
  gcd := a
end;

function digits(n: integer): integer;
var sum: integer;
begin
  sum := 0;
  while n > 0 do begin sum := sum + n mod 10; n := n div 10 end;
  digits := sum
end;

begin
  check := 0;
  for i := 1 to 2500 do
    for j := 1 to 2500 do check := (3 * check + gcd(i, j) + digits(i + j)) mod 9973;
  writeln(check:1)
end.
