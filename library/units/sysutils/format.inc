{ Format, and the records in which the compiler passes it an array of const. }

{ The width or precision of a specifier that has none. }
const none = -1;

function WholeRec(value: int64; isWide: boolean): TVarRec;
begin Result.kind := vkInteger; Result.whole := value; Result.isWide := isWide end;

function VarRecOf(value: longint): TVarRec; begin Result := WholeRec(value, false) end;
function VarRecOf(value: longword): TVarRec; begin Result := WholeRec(value, false) end;
function VarRecOf(value: int64): TVarRec; begin Result := WholeRec(value, true) end;
function VarRecOf(value: qword): TVarRec; begin Result := WholeRec(int64(value), true) end;

function VarRecOf(value: double): TVarRec;
begin Result.kind := vkReal; Result.number := value; Result.isWide := false end;

function VarRecOf(value: extended): TVarRec;
begin Result.kind := vkReal; Result.number := value; Result.isWide := true end;

function VarRecOf(const value: ansistring): TVarRec;
begin Result.kind := vkText; Result.characters := value end;

function VarRecOf(value: boolean): TVarRec;
begin Result.kind := vkBoolean; Result.whole := ord(value) end;

function VarRecOf(value: pointer): TVarRec;
begin Result.kind := vkPointer; Result.whole := int64(value) end;

function WholeField(const argument: TVarRec; letter: char; precision: longint): ansistring;
const longestHex: array[boolean] of byte = (16, 31);
var bits: qword;
begin
  with argument do begin
    if isWide then bits := qword(whole) else bits := longword(whole);
    case letter of
      'd': if isWide then Result := IntToStr(whole) else Result := IntToStr(longint(whole));
      'u': Result := IntToStr(bits);
      'x': exit(Padded(IntToHex(bits, 1), '0', Least(precision, longestHex[isWide])))
    end
  end;
  if Result[1] = '-' then Result := '-' + Padded(Copy(Result, 2), '0', precision)
  else Result := Padded(Result, '0', precision)
end;

function RealField(const argument: TVarRec; letter: char; precision: longint): ansistring;
const origins: array[boolean] of TOrigin = (wasWidened, wasExtended);
var x: TReal;
begin
  x := RealOf(argument.number, origins[argument.isWide]);
  case letter of
    'e': Result := Formatted(x, ffExponent, precision, 3);
    'g': Result := Formatted(x, ffGeneral, precision, 3);
    'f': Result := Formatted(x, ffFixed, none, precision);
    'n': Result := Formatted(x, ffNumber, none, precision);
    'm': Result := Formatted(x, ffCurrency, none, precision)
  end
end;

{ One argument as a specifier's letter asks. }
function Converted(const argument: TVarRec; letter: char; precision: longint): ansistring;
begin
  with argument do
    if (kind = vkText) and (letter = 's') then
      if precision = none then Result := characters else Result := Copy(characters, 1, precision)
    else if (kind = vkInteger) and (letter in ['d', 'u', 'x']) then
      Result := WholeField(argument, letter, precision)
    else if (kind = vkReal) and (letter in ['e', 'f', 'g', 'm', 'n']) then
      Result := RealField(argument, letter, precision)
    else if (kind = vkPointer) and (letter = 'p') then Result := HexStr(whole, 2 * sizeof(pointer))
    else Refuse('%' + letter, 'does not fit its argument')
end;

function Format(const pattern: ansistring; const arguments: array of const): ansistring;
var at, next: int64; field: ansistring;

  function Accept(c: char): boolean;
  begin Result := (at <= length(pattern)) and (pattern[at] = c); inc(at, ord(Result)) end;

  function NextArgument: TVarRec;
  begin
    if (next < 0) or (next > high(arguments)) then Refuse(pattern, 'needs more arguments');
    Result := arguments[next];
    inc(next)
  end;

  { The number that comes next, or else none. }
  function Count: longint;
  begin
    if Accept('*') then exit(StrToInt(Converted(NextArgument, 'd', none)));
    Result := none;
    while (at <= length(pattern)) and (pattern[at] in ['0'..'9']) do begin
      if Result = none then Result := 0;
      if Result >= high(longint) div 10 then Refuse(pattern, 'has a number that is too large');
      Result := Result * 10 + ord(pattern[at]) - ord('0');
      inc(at)
    end
  end;

  { After a letter that it does not know, Free Pascal leaves the field as it was. }
  procedure FillField;
  var toLeft: boolean; start: int64; width, precision: longint; letter: char;
  begin
    start := at;
    width := Count;
    if Accept(':') then begin
      if width = none then next := 0 else next := width;
      start := at
    end;
    toLeft := (at = start) and Accept('-');
    if toLeft or (at = start) then width := Count;
    precision := none;
    if Accept('.') then begin
      precision := Count;
      if precision = none then precision := 0
    end;
    if at > length(pattern) then Refuse(pattern, 'ends inside a specifier');
    letter := LowerCase(pattern[at]);
    inc(at);
    if letter = '%' then field := '%'
    else if Pos(letter, 'duxefgmnsp') > 0 then field := Converted(NextArgument, letter, precision);
    if letter in ['d', 'u'] then width := abs(width);
    if toLeft then field := field + StringOfChar(' ', width - length(field))
    else field := Padded(field, ' ', width)
  end;

begin
  Result := '';
  field := '';
  at := 1;
  next := 0;
  while at <= length(pattern) do
    if not Accept('%') then begin Result := Result + pattern[at]; inc(at) end
    else if at <= length(pattern) then begin FillField; Result := Result + field end
end;
