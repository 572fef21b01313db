{ Strings, and integers, reals and Booleans as the numerals of val and str. }

function UpperCase(const s: ansistring): ansistring; begin Result := UpCase(s) end;
function AnsiUpperCase(const s: ansistring): ansistring; begin Result := UpCase(s) end;
function AnsiLowerCase(const s: ansistring): ansistring; begin Result := LowerCase(s) end;

function Trim(const s: ansistring): ansistring;
begin Result := TrimLeft(TrimRight(s)) end;

function TrimLeft(const s: ansistring): ansistring;
var first: int64;
begin
  first := 1;
  while (first <= length(s)) and (s[first] <= ' ') do inc(first);
  Result := Copy(s, first)
end;

function TrimRight(const s: ansistring): ansistring;
var last: int64;
begin
  last := length(s);
  while (last > 0) and (s[last] <= ' ') do dec(last);
  Result := Copy(s, 1, last)
end;

function LeftStr(const s: ansistring; count: int64): ansistring;
begin Result := Copy(s, 1, count) end;

function RightStr(const s: ansistring; count: int64): ansistring;
begin Result := Copy(s, length(s) - count + 1) end;

function CompareStr(const a, b: ansistring): longint;
var i: int64;
begin
  i := 1;
  while (i <= length(a)) and (i <= length(b)) do begin
    if a[i] <> b[i] then exit(ord(a[i]) - ord(b[i]));
    inc(i)
  end;
  Result := ord(length(a) > length(b)) - ord(length(a) < length(b))
end;

function CompareText(const a, b: ansistring): longint;
begin Result := CompareStr(UpCase(a), UpCase(b)) end;

function SameText(const a, b: ansistring): boolean;
begin Result := UpCase(a) = UpCase(b) end;

function StringReplace(const s, old, replacement: ansistring; flags: TReplaceFlags): ansistring;
var searched, sought: ansistring; from, found: int64;
begin
  searched := s;
  sought := old;
  if rfIgnoreCase in flags then begin searched := UpCase(s); sought := UpCase(old) end;
  Result := '';
  from := 1;
  repeat
    found := Pos(sought, searched, from);
    if found = 0 then break;
    Result := Result + Copy(s, from, found - from) + replacement;
    from := found + length(old)
  until not (rfReplaceAll in flags);
  Result := Result + Copy(s, from)
end;

function QuotedStr(const s: ansistring): ansistring;
begin Result := '''' + StringReplace(s, '''', '''''', [rfReplaceAll]) + '''' end;

function CharInSet(c: char; const members: TSysCharSet): boolean;
begin Result := c in members end;

function CompareMem(a, b: pointer; size: int64): boolean;
begin Result := (size = 0) or (CompareByte(PByte(a)^, PByte(b)^, size) = 0) end;

function Padded(const s: ansistring; filler: char; size: int64): ansistring;
begin Result := StringOfChar(filler, size - length(s)) + s end;

function IntToStr(value: int64): ansistring; begin str(value, Result) end;
function IntToStr(value: qword): ansistring; begin str(value, Result) end;

function IntToHex(value, digits: longint): ansistring;
begin Result := IntToHex(int64(longword(value)), digits) end;

function IntToHex(value: int64; digits: longint): ansistring;
var needed: byte;
begin
  needed := ord(digits >= 0);
  while (needed < 16) and (value shr (4 * needed) <> 0) do inc(needed);
  Result := Padded(HexStr(value, needed), '0', digits)
end;

function IntToHex(value: qword; digits: longint): ansistring;
begin Result := IntToHex(int64(value), digits) end;

function IntToHex(value: shortint): ansistring; begin Result := IntToHex(value, 2) end;
function IntToHex(value: byte): ansistring; begin Result := IntToHex(value, 2) end;
function IntToHex(value: smallint): ansistring; begin Result := IntToHex(value, 4) end;
function IntToHex(value: word): ansistring; begin Result := IntToHex(value, 4) end;
function IntToHex(value: longint): ansistring; begin Result := IntToHex(value, 8) end;
function IntToHex(value: longword): ansistring; begin Result := IntToHex(value, 8) end;
function IntToHex(value: int64): ansistring; begin Result := IntToHex(value, 16) end;
function IntToHex(value: qword): ansistring; begin Result := IntToHex(value, 16) end;

function TryStrToInt64(const s: ansistring; var value: int64): boolean;
var fault: longint;
begin val(s, value, fault); Result := fault = 0 end;

function IsInAnotherBase(const numeral: ansistring): boolean;
var c: char;
begin
  for c in numeral do
    if c in ['$', 'x', 'X', '&', '%'] then exit(true);
  Result := false
end;

function TryStrToInt(const s: ansistring; var value: longint): boolean;
var wide: int64;
begin
  Result := TryStrToInt64(s, wide);
  { Only a numeral in another base may use the sign's bit. }
  if (wide > high(longint)) and (wide <= high(longword)) and IsInAnotherBase(s) then
    wide := longint(wide);
  Result := Result and (wide = longint(wide));
  if Result then value := wide else value := 0
end;

function TryStrToFloat(const s: ansistring; var value: single): boolean;
var fault: longint;
begin val(StrPas(pchar(Trim(s))), value, fault); Result := fault = 0 end;

function TryStrToFloat(const s: ansistring; var value: double): boolean;
var fault: longint;
begin val(StrPas(pchar(Trim(s))), value, fault); Result := fault = 0 end;

function StrToInt(const s: ansistring): longint;
begin if not TryStrToInt(s, Result) then Refuse(s, 'is not a 32-bit integer') end;

function StrToInt64(const s: ansistring): int64;
begin if not TryStrToInt64(s, Result) then Refuse(s, 'is not an integer') end;

function StrToFloat(const s: ansistring): extended;
var value: double;
begin
  if not TryStrToFloat(s, value) then Refuse(s, 'is not a number');
  Result := value
end;

function StrToIntDef(const s: ansistring; fallback: longint): longint;
begin if not TryStrToInt(s, Result) then Result := fallback end;

function StrToInt64Def(const s: ansistring; fallback: int64): int64;
begin if not TryStrToInt64(s, Result) then Result := fallback end;

function StrToFloatDef(const s: ansistring; fallback: extended): extended;
var value: double;
begin if TryStrToFloat(s, value) then Result := value else Result := fallback end;

function BoolToStr(value, inWords: boolean): ansistring;
begin
  if inWords then Result := BoolToStr(value, 'True', 'False')
  else Result := BoolToStr(value, '-1', '0')
end;

function BoolToStr(value: boolean; const yes, no: ansistring): ansistring;
begin if value then Result := yes else Result := no end;
