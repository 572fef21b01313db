{ The commonly used routines of Free Pascal's math unit. }
unit math;

interface

type
  Float = extended;
  TValueSign = -1..1;
  TValueRelationship = -1..1;

const
  MinSingle = 1.1754943508e-38;  MaxSingle = 3.4028234664e38;
  MinDouble = 2.2250738585072014e-308;  MaxDouble = 1.7976931348623157e308;
  MinExtended = MinDouble;  MaxExtended = MaxDouble;  MinFloat = MinDouble;  MaxFloat = MaxDouble;
  NegativeValue = -1;  ZeroValue = 0;  PositiveValue = 1;
  LessThanValue = -1;  EqualsValue = 0;  GreaterThanValue = 1;

function Infinity: double;
function NegInfinity: double;
function NaN: double;
function IsInfinite(x: double): boolean;
function IsNan(x: double): boolean;

function Min(a, b: longint): longint;
function Min(a, b: int64): int64;
function Min(a, b: qword): qword;
function Min(a, b: single): single;
function Min(a, b: double): double;
function Min(a, b: extended): extended;
function Max(a, b: longint): longint;
function Max(a, b: int64): int64;
function Max(a, b: qword): qword;
function Max(a, b: single): single;
function Max(a, b: double): double;
function Max(a, b: extended): extended;
function InRange(x, least, most: int64): boolean;
function InRange(x, least, most: double): boolean;
function EnsureRange(x, least, most: longint): longint;
function EnsureRange(x, least, most: int64): int64;
function EnsureRange(x, least, most: double): double;
function IfThen(condition: boolean; yes: longint; no: longint = 0): longint;
function IfThen(condition: boolean; yes: int64; no: int64 = 0): int64;
function IfThen(condition: boolean; yes: double; no: double = 0): double;
function Sign(x: int64): TValueSign;
function Sign(x: double): TValueSign;
function CompareValue(a, b: int64): TValueRelationship;
function CompareValue(a, b: qword): TValueRelationship;
function CompareValue(a, b: double; tolerance: double = 0): TValueRelationship;
function IsZero(x: single; tolerance: single = 0): boolean;
function IsZero(x: double; tolerance: double = 0): boolean;
function IsZero(x: extended; tolerance: extended = 0): boolean;
function SameValue(a, b: single; tolerance: single = 0): boolean;
function SameValue(a, b: double; tolerance: double = 0): boolean;
function SameValue(a, b: extended; tolerance: extended = 0): boolean;

function Floor(x: Float): longint;
function Ceil(x: Float): longint;
function Floor64(x: Float): int64;
function Ceil64(x: Float): int64;
function RoundTo(x: single; digit: longint): single;
function RoundTo(x: double; digit: longint): double;
function RoundTo(x: extended; digit: longint): extended;
function SimpleRoundTo(x: single; digit: longint = -2): single;
function SimpleRoundTo(x: double; digit: longint = -2): double;
function SimpleRoundTo(x: extended; digit: longint = -2): extended;
function FMod(a, b: single): single;
function FMod(a, b: double): double;
function FMod(a, b: extended): extended;
procedure DivMod(dividend, divisor: longint; var quotient, remainder: longint);
procedure DivMod(dividend: longint; divisor: word; var quotient, remainder: word);
procedure DivMod(dividend: longint; divisor: word; var quotient, remainder: smallint);
procedure DivMod(dividend, divisor: longword; var quotient, remainder: longword);

function Power(base, exponent: Float): Float;
function IntPower(base: Float; exponent: longint): Float;
operator ** (base, exponent: Float): Float;
operator ** (base, exponent: int64): int64;
function Ldexp(x: Float; exponent: longint): Float;
function Log2(x: Float): Float;
function Log10(x: Float): Float;
function LogN(base, x: Float): Float;
function Hypot(x, y: Float): Float; external name 'pasc_hypot';

function DegToRad(degrees: Float): Float;
function RadToDeg(radians: Float): Float;
function Tan(x: Float): Float; external name 'pasc_tan';
function Cot(x: Float): Float;
function Cotan(x: Float): Float;
function Sec(x: Float): Float;
function Csc(x: Float): Float;
procedure SinCos(x: single; var sine, cosine: single);
procedure SinCos(x: double; var sine, cosine: double);
function ArcSin(x: Float): Float;
function ArcCos(x: Float): Float;
function ArcTan2(y, x: Float): Float; external name 'pasc_arctan2';
function Sinh(x: Float): Float;
function Cosh(x: Float): Float;
function Tanh(x: Float): Float;
function ArcSinh(x: Float): Float;
function ArcCosh(x: Float): Float;
function ArcTanh(x: Float): Float;
function ArSinh(x: Float): Float;
function ArCosh(x: Float): Float;
function ArTanh(x: Float): Float;

function Sum(const data: array of single): Float;
function Sum(const data: array of double): Float;
function SumInt(const data: array of longint): int64;
function SumInt(const data: array of int64): int64;
function SumOfSquares(const data: array of single): Float;
function SumOfSquares(const data: array of double): Float;
function Mean(const data: array of single): Float;
function Mean(const data: array of double): Float;
function Mean(const data: array of longint): Float;
function Mean(const data: array of int64): Float;
function Variance(const data: array of single): Float;
function Variance(const data: array of double): Float;
function StdDev(const data: array of single): Float;
function StdDev(const data: array of double): Float;
function MinValue(const data: array of longint): longint;
function MinValue(const data: array of single): single;
function MinValue(const data: array of double): double;
function MinValue(const data: array of extended): extended;
function MaxValue(const data: array of longint): longint;
function MaxValue(const data: array of single): single;
function MaxValue(const data: array of double): double;
function MaxValue(const data: array of extended): extended;
function MinIntValue(const data: array of longint): longint;
function MaxIntValue(const data: array of longint): longint;

function RandomRange(from, limit: longint): longint;
function RandomRange(from, limit: int64): int64;

implementation

function RawPower(base, exponent: double): double; external name 'pasc_power';
function RawLog2(x: double): double; external name 'pasc_log2';
function RawLog10(x: double): double; external name 'pasc_log10';
function Scale(x: double; twos: int64): double; external name 'pasc_scale';
function ExpLessOne(x: double): double; external name 'pasc_exp_less_one';
function LnOfOneMore(x: double): double; external name 'pasc_ln_of_one_more';
procedure Fail(cause: int64; message: pchar; size: int64); external name 'pasc_fail';

procedure Require(condition: boolean; message: pchar);
const rangeCause = 3;
begin
  if not condition then Fail(rangeCause, message, StrLen(message))
end;

{ Stops where even an extended would overflow, given the result's logarithm to base 2. A result that
  is too large only for a double is infinite. }
procedure RequireRoom(twos: double);
begin Require(not (twos >= 16384) or (twos > MaxDouble), 'real overflow') end;

function FromBits(bits: int64): double;
begin Result := PDouble(@bits)^ end;

function Infinity: double; begin Result := FromBits($7FF0000000000000) end;
function NegInfinity: double; begin Result := -Infinity end;
function NaN: double; begin Result := FromBits($7FF8000000000000) end;
function IsInfinite(x: double): boolean; begin Result := abs(x) > MaxDouble end;
function IsNan(x: double): boolean; begin Result := not (x = x) end;

function Min(a, b: longint): longint; begin if a < b then Result := a else Result := b end;
function Min(a, b: int64): int64; begin if a < b then Result := a else Result := b end;
function Min(a, b: qword): qword; begin if a < b then Result := a else Result := b end;
function Min(a, b: single): single; begin if a < b then Result := a else Result := b end;
function Min(a, b: double): double; begin if a < b then Result := a else Result := b end;
function Min(a, b: extended): extended; begin if a < b then Result := a else Result := b end;
function Max(a, b: longint): longint; begin if a > b then Result := a else Result := b end;
function Max(a, b: int64): int64; begin if a > b then Result := a else Result := b end;
function Max(a, b: qword): qword; begin if a > b then Result := a else Result := b end;
function Max(a, b: single): single; begin if a > b then Result := a else Result := b end;
function Max(a, b: double): double; begin if a > b then Result := a else Result := b end;
function Max(a, b: extended): extended; begin if a > b then Result := a else Result := b end;

function InRange(x, least, most: int64): boolean;
begin Result := (x >= least) and (x <= most) end;

function InRange(x, least, most: double): boolean;
begin Result := (x >= least) and (x <= most) end;

function EnsureRange(x, least, most: longint): longint;
begin Result := Min(Max(x, least), most) end;

function EnsureRange(x, least, most: int64): int64;
begin Result := Min(Max(x, least), most) end;

function EnsureRange(x, least, most: double): double;
begin Result := Min(Max(x, least), most) end;

function IfThen(condition: boolean; yes, no: longint): longint;
begin if condition then Result := yes else Result := no end;

function IfThen(condition: boolean; yes, no: int64): int64;
begin if condition then Result := yes else Result := no end;

function IfThen(condition: boolean; yes, no: double): double;
begin if condition then Result := yes else Result := no end;

function Sign(x: int64): TValueSign; begin Result := ord(x > 0) - ord(x < 0) end;
function Sign(x: double): TValueSign; begin Result := ord(x > 0) - ord(x < 0) end;

function CompareValue(a, b: int64): TValueRelationship;
begin Result := ord(a > b) - ord(a < b) end;

function CompareValue(a, b: qword): TValueRelationship;
begin Result := ord(a > b) - ord(a < b) end;

function CompareValue(a, b, tolerance: double): TValueRelationship;
begin
  if abs(a - b) <= tolerance then Result := EqualsValue
  else if a < b then Result := LessThanValue
  else Result := GreaterThanValue
end;

{ How near two reals of each type must be, where no tolerance is given. }
const SingleResolution = 1e-4; DoubleResolution = 1e-12; ExtendedResolution = 1e-16;

function IsWithin(a, b, tolerance, resolution: double): boolean;
begin
  if tolerance = 0 then tolerance := Max(Min(abs(a), abs(b)) * resolution, resolution);
  Result := abs(a - b) <= tolerance
end;

function IsZero(x, tolerance: single): boolean; begin Result := SameValue(x, 0, tolerance) end;
function IsZero(x, tolerance: double): boolean; begin Result := SameValue(x, 0, tolerance) end;
function IsZero(x, tolerance: extended): boolean; begin Result := SameValue(x, 0, tolerance) end;

function SameValue(a, b, tolerance: single): boolean;
begin Result := IsWithin(a, b, tolerance, SingleResolution) end;

function SameValue(a, b, tolerance: double): boolean;
begin Result := IsWithin(a, b, tolerance, DoubleResolution) end;

function SameValue(a, b, tolerance: extended): boolean;
begin Result := IsWithin(a, b, tolerance, ExtendedResolution) end;

function Floor64(x: Float): int64;
begin Result := trunc(x); dec(Result, ord(Result > x)) end;

function Ceil64(x: Float): int64;
begin Result := trunc(x); inc(Result, ord(Result < x)) end;

function Floor(x: Float): longint; begin Result := Floor64(x) end;
function Ceil(x: Float): longint; begin Result := Ceil64(x) end;

function RoundTo(x: single; digit: longint): single;
var step: single;
begin step := IntPower(10, digit); Result := round(x / step) * step end;

function RoundTo(x: double; digit: longint): double;
var step: double;
begin step := IntPower(10, digit); Result := round(x / step) * step end;

function RoundTo(x: extended; digit: longint): extended;
var step: extended;
begin step := IntPower(10, digit); Result := round(x / step) * step end;

function SimpleRoundTo(x: single; digit: longint): single;
var factor: single;
begin factor := IntPower(10, -digit); Result := Int(x * factor + Sign(x) * 0.5) / factor end;

function SimpleRoundTo(x: double; digit: longint): double;
var factor: double;
begin factor := IntPower(10, -digit); Result := Int(x * factor + Sign(x) * 0.5) / factor end;

function SimpleRoundTo(x: extended; digit: longint): extended;
var factor: extended;
begin factor := IntPower(10, -digit); Result := Int(x * factor + Sign(x) * 0.5) / factor end;

function FMod(a, b: single): single; begin Result := a - b * Int(a / b) end;
function FMod(a, b: double): double; begin Result := a - b * Int(a / b) end;
function FMod(a, b: extended): extended; begin Result := a - b * Int(a / b) end;

procedure DivMod(dividend, divisor: longint; var quotient, remainder: longint);
begin quotient := dividend div divisor; remainder := dividend mod divisor end;

procedure DivMod(dividend: longint; divisor: word; var quotient, remainder: word);
begin quotient := dividend div divisor; remainder := dividend mod divisor end;

procedure DivMod(dividend: longint; divisor: word; var quotient, remainder: smallint);
begin quotient := dividend div divisor; remainder := dividend mod divisor end;

procedure DivMod(dividend, divisor: longword; var quotient, remainder: longword);
begin quotient := dividend div divisor; remainder := dividend mod divisor end;

function Power(base, exponent: Float): Float;
begin
  Require((base >= 0) or (Frac(exponent) = 0), 'fractional power of a negative number');
  Require((base <> 0) or (exponent >= 0), 'negative power of zero');
  Result := RawPower(base, exponent);
  if IsInfinite(Result) then RequireRoom(exponent * RawLog2(abs(base)))
end;

function IntPower(base: Float; exponent: longint): Float;
begin Result := Power(base, exponent) end;

operator ** (base, exponent: Float): Float;
begin Result := Power(base, exponent) end;

{ By squaring, since a double would lose the low digits of a large power. }
operator ** (base, exponent: int64): int64;
begin
  if exponent < 0 then exit(round(Power(base, exponent)));
  Result := 1;
  while exponent > 0 do begin
    {$push}{$Q+}
    if odd(exponent) then Result := Result * base;
    exponent := exponent shr 1;
    if exponent > 0 then base := base * base
    {$pop}
  end
end;

function Ldexp(x: Float; exponent: longint): Float;
begin
  Result := Scale(x, exponent);
  if IsInfinite(Result) then RequireRoom(RawLog2(abs(x)) + exponent)
end;

function Log2(x: Float): Float;
begin Require(x > 0, 'log2 of a number that is not positive'); Result := RawLog2(x) end;

function Log10(x: Float): Float;
begin Require(x > 0, 'log10 of a number that is not positive'); Result := RawLog10(x) end;

{ A power of the base gives a whole number, which a quotient of doubles can just miss. }
function LogN(base, x: Float): Float;
begin
  Result := ln(x) / ln(base);
  if RawPower(base, round(Result)) = x then Result := round(Result)
end;

function DegToRad(degrees: Float): Float; begin Result := degrees * (Pi / 180) end;
function RadToDeg(radians: Float): Float; begin Result := radians * (180 / Pi) end;
function Cot(x: Float): Float; begin Result := cos(x) / sin(x) end;
function Cotan(x: Float): Float; begin Result := Cot(x) end;
function Sec(x: Float): Float; begin Result := 1 / cos(x) end;
function Csc(x: Float): Float; begin Result := 1 / sin(x) end;

procedure SinCos(x: single; var sine, cosine: single);
begin sine := sin(x); cosine := cos(x) end;

procedure SinCos(x: double; var sine, cosine: double);
begin sine := sin(x); cosine := cos(x) end;

function OtherLeg(x: Float): Float;
begin
  Require(abs(x) <= 1, 'arcsin or arccos of a number outside -1..1');
  Result := sqrt((1 - x) * (1 + x))
end;

function ArcSin(x: Float): Float; begin Result := ArcTan2(x, OtherLeg(x)) end;
function ArcCos(x: Float): Float; begin Result := ArcTan2(OtherLeg(x), x) end;

{ Beyond this, exp(-x) is lost in exp(x). }
const Steep = 20;

{ In two steps, since exp(x) overflows before its half does. }
function HalfOfExp(x: Float): Float;
begin RequireRoom(x / ln(2)); Result := exp(x / 2) / 2 * exp(x / 2) end;

function Sinh(x: Float): Float;
begin
  if abs(x) > Steep then Result := Sign(x) * HalfOfExp(abs(x))
  else Result := (ExpLessOne(x) - ExpLessOne(-x)) / 2
end;

function Cosh(x: Float): Float;
begin
  if abs(x) > Steep then Result := HalfOfExp(abs(x)) else Result := (exp(x) + exp(-x)) / 2
end;

function Tanh(x: Float): Float;
begin
  if abs(x) > Steep then Result := Sign(x) else Result := Sinh(x) / Cosh(x)
end;

function ArcSinh(x: Float): Float;
begin
  if abs(x) > 1 then Result := Sign(x) * ln(abs(x) + Hypot(x, 1))
  else Result := Sign(x) * LnOfOneMore(abs(x) + sqr(x) / (1 + Hypot(x, 1)))
end;

function ArcCosh(x: Float): Float;
begin Result := LnOfOneMore(x - 1 + sqrt(x - 1) * sqrt(x + 1)) end;

function ArcTanh(x: Float): Float;
begin
  Require(abs(x) < 1, 'arctanh of a number that is not between -1 and 1');
  Result := (LnOfOneMore(x) - LnOfOneMore(-x)) / 2
end;

function ArSinh(x: Float): Float; begin Result := ArcSinh(x) end;
function ArCosh(x: Float): Float; begin Result := ArcCosh(x) end;
function ArTanh(x: Float): Float; begin Result := ArcTanh(x) end;

function Sum(const data: array of single): Float;
var x: single;
begin Result := 0; for x in data do Result := Result + x end;

function Sum(const data: array of double): Float;
var x: double;
begin Result := 0; for x in data do Result := Result + x end;

function SumInt(const data: array of longint): int64;
var x: longint;
begin Result := 0; for x in data do Result := Result + x end;

function SumInt(const data: array of int64): int64;
var x: int64;
begin Result := 0; for x in data do Result := Result + x end;

function SumOfSquares(const data: array of single): Float;
var x: single;
begin Result := 0; for x in data do Result := Result + sqr(x) end;

function SumOfSquares(const data: array of double): Float;
var x: double;
begin Result := 0; for x in data do Result := Result + sqr(x) end;

function Mean(const data: array of single): Float;
begin Result := Sum(data) / length(data) end;

function Mean(const data: array of double): Float;
begin Result := Sum(data) / length(data) end;

function Mean(const data: array of longint): Float;
var x: longint;
begin Result := 0; for x in data do Result := Result + x; Result := Result / length(data) end;

function Mean(const data: array of int64): Float;
var x: int64;
begin Result := 0; for x in data do Result := Result + x; Result := Result / length(data) end;

function Variance(const data: array of single): Float;
var doubles: array of double; i: int64;
begin
  setlength(doubles, length(data));
  for i := 0 to high(data) do doubles[i] := data[i];
  Result := Variance(doubles)
end;

function Variance(const data: array of double): Float;
var x, centre: double;
begin
  centre := Mean(data);
  Result := 0;
  for x in data do Result := Result + sqr(x - centre);
  if length(data) > 1 then Result := Result / (length(data) - 1)
end;

function StdDev(const data: array of single): Float;
begin Result := sqrt(Variance(data)) end;

function StdDev(const data: array of double): Float;
begin Result := sqrt(Variance(data)) end;

function MinValue(const data: array of longint): longint;
var x: longint;
begin Result := data[0]; for x in data do Result := Min(Result, x) end;

function MinValue(const data: array of single): single;
var x: single;
begin Result := data[0]; for x in data do Result := Min(Result, x) end;

function MinValue(const data: array of double): double;
var x: double;
begin Result := data[0]; for x in data do Result := Min(Result, x) end;

function MinValue(const data: array of extended): extended;
var x: extended;
begin Result := data[0]; for x in data do Result := Min(Result, x) end;

function MaxValue(const data: array of longint): longint;
var x: longint;
begin Result := data[0]; for x in data do Result := Max(Result, x) end;

function MaxValue(const data: array of single): single;
var x: single;
begin Result := data[0]; for x in data do Result := Max(Result, x) end;

function MaxValue(const data: array of double): double;
var x: double;
begin Result := data[0]; for x in data do Result := Max(Result, x) end;

function MaxValue(const data: array of extended): extended;
var x: extended;
begin Result := data[0]; for x in data do Result := Max(Result, x) end;

function MinIntValue(const data: array of longint): longint;
begin Result := MinValue(data) end;

function MaxIntValue(const data: array of longint): longint;
begin Result := MaxValue(data) end;

function RandomRange(from, limit: longint): longint;
begin Result := RandomRange(int64(from), int64(limit)) end;

function RandomRange(from, limit: int64): int64;
begin Result := Min(from, limit) + Random(abs(limit - from)) end;

end.
