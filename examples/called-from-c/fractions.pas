{ Exact fractions, for a C program to use through fractions.h. }
unit fractions;

interface

type
  fraction = record
    numerator, denominator: int64
  end;

function make(numerator, denominator: int64): fraction;
function sum(a, b: fraction): fraction;
procedure print(value: fraction);

implementation

function divisor(a, b: int64): int64;
begin
  if b = 0 then
    divisor := abs(a)
  else
    divisor := divisor(b, a mod b)
end;

function make(numerator, denominator: int64): fraction;
var
  common: int64;
begin
  common := divisor(numerator, denominator);
  result.numerator := numerator div common;
  result.denominator := denominator div common
end;

function sum(a, b: fraction): fraction;
begin
  sum := make(a.numerator * b.denominator + b.numerator * a.denominator,
    a.denominator * b.denominator)
end;

procedure print(value: fraction);
begin
  writeln(value.numerator, '/', value.denominator)
end;

end.
