{ FloatToStr and FloatToStrF, which rearrange what str gives. }

type
  { The digits of a real depend on its type. A widened one is an extended that was a double. }
  TOrigin = (wasSingle, wasDouble, wasWidened, wasExtended);
  TReal = record value: double; origin: TOrigin end;

const
  longestExponent = 4;
  exponentDigits: array[TOrigin] of byte = (2, 3, longestExponent, longestExponent);
  mostDigits = 17;

function Least(a, b: int64): int64;
begin if a < b then Result := a else Result := b end;

function RealOf(value: double; origin: TOrigin): TReal;
begin Result.value := value; Result.origin := origin end;

function Numeral(const x: TReal; width, decimals: int64): ansistring;
var short: single; long: extended;
begin
  case x.origin of
    wasSingle: begin short := x.value; str(short:width:decimals, Result) end;
    wasDouble: str(x.value:width:decimals, Result);
    wasWidened: Result := Widened(x.value, width, decimals);
    wasExtended: begin long := x.value; str(long:width:decimals, Result) end
  end
end;

{ Splits a real into two or more digits and a power of ten. False if it is not finite. }
function Split(const x: TReal; count: int64; var digits: ansistring; var tens: longint): boolean;
var place: int64;
begin
  digits := Trim(Numeral(x, count + length(' .E+') + exponentDigits[x.origin], -1));
  place := Pos('E', digits);
  Result := place > 0;
  if not Result then exit;
  tens := StrToInt(Copy(digits, place + 1));
  setlength(digits, place - 1);
  if digits[1] = '-' then Delete(digits, 1, 1);
  Delete(digits, 2, 1)
end;

function WithoutLastZeros(const digits: ansistring): ansistring;
var last: int64;
begin
  last := length(digits);
  while (last > 0) and (digits[last] = '0') do dec(last);
  Result := Copy(digits, 1, last)
end;

{ Puts a point after so many digits, unless none follow. }
function Pointed(const digits: ansistring; whole: int64): ansistring;
begin
  if whole < 1 then Result := '0.' + StringOfChar('0', -whole) + digits
  else if whole >= length(digits) then Result := digits + StringOfChar('0', whole - length(digits))
  else Result := Copy(digits, 1, whole) + '.' + Copy(digits, whole + 1)
end;

function Grouped(const numeral: ansistring): ansistring;
var place: int64;
begin
  Result := numeral;
  place := Pos('.', numeral + '.') - 3;
  while (place > 1) and (numeral[place - 1] in ['0'..'9']) do begin
    Insert(',', Result, place);
    dec(place, 3)
  end
end;

function Fixed(const x: TReal; decimals, most: longint): ansistring;
begin
  if decimals = -1 then decimals := 2;
  Result := Numeral(x, 0, Least(decimals, most))
end;

function WithoutMinusZero(const numeral: ansistring): ansistring;
var c: char;
begin
  for c in numeral do
    if not (c in ['-', '0', '.']) then exit(numeral);
  Result := Copy(numeral, 1 + ord(numeral[1] = '-'))
end;

function Formatted(const x: TReal; form: TFloatFormat; precision, digits: longint): ansistring;
const signs: array[boolean] of char = ('+', '-');
var tens: longint;
begin
  case form of
    ffFixed: exit(WithoutMinusZero(TrimLeft(Fixed(x, digits, mostDigits + 1))));
    ffNumber: exit(Grouped(WithoutMinusZero(TrimLeft(Fixed(x, digits, mostDigits)))));
    ffCurrency: begin
      Result := Fixed(x, digits, mostDigits + 1);
      if digits <> 0 then Result := WithoutMinusZero(Result);
      exit(Grouped(Result) + '$')
    end
  end;
  if (precision = -1) or (precision > mostDigits) then precision := mostDigits;
  if not Split(x, precision, Result, tens) then exit;
  if form = ffExponent then begin
    digits := Least(digits, longestExponent);
    Result := Pointed(Result, 1);
    if (tens <> 0) or (digits > 0) then
      Result := Result + 'E' + signs[tens < 0] + Padded(IntToStr(abs(tens)), '0', digits)
  end
  else if (tens > -6) and (tens < length(Result)) then
    Result := Pointed(WithoutLastZeros(Result), tens + 1)
  else Result := Pointed(WithoutLastZeros(Result), 1) + 'E' + IntToStr(tens);
  if x.value < 0 then Result := '-' + Result
end;

function FloatToStrF(value: single; form: TFloatFormat; precision, digits: longint): ansistring;
begin Result := Formatted(RealOf(value, wasSingle), form, precision, digits) end;

function FloatToStrF(value: double; form: TFloatFormat; precision, digits: longint): ansistring;
begin Result := Formatted(RealOf(value, wasDouble), form, precision, digits) end;

function FloatToStrF(value: extended; form: TFloatFormat; precision, digits: longint): ansistring;
begin Result := Formatted(RealOf(value, wasExtended), form, precision, digits) end;

function FloatToStrF(value: int64; form: TFloatFormat; precision, digits: longint): ansistring;
begin Result := Formatted(RealOf(value, wasWidened), form, precision, digits) end;

function FloatToStr(value: single): ansistring;
begin Result := FloatToStrF(value, ffGeneral, 15, 0) end;

function FloatToStr(value: double): ansistring;
begin Result := FloatToStrF(value, ffGeneral, 15, 0) end;

function FloatToStr(value: extended): ansistring;
begin Result := FloatToStrF(value, ffGeneral, 15, 0) end;

function FloatToStr(value: int64): ansistring;
begin Result := FloatToStrF(value, ffGeneral, 15, 0) end;
