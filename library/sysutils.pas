{ The commonly used routines of Free Pascal's sysutils unit. Where that raises an exception, this
  stops the program with a report. }
unit sysutils;

interface

type
  TDateTime = double;
  TSysCharSet = set of char;
  TReplaceFlags = set of (rfReplaceAll, rfIgnoreCase);
  TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber);
  { One argument of Format. The compiler makes them with VarRecOf. }
  TVarRec = record
    kind: (vkInteger, vkReal, vkText);
    whole: int64;
    number: double;
    characters: ansistring
  end;

const
  PathDelim = '/';
  SecsPerDay = 86400;
  MSecsPerDay = 86400000;

{ Strings }
function UpperCase(const s: ansistring): ansistring;
function AnsiUpperCase(const s: ansistring): ansistring;
function AnsiLowerCase(const s: ansistring): ansistring;
function Trim(const s: ansistring): ansistring;
function TrimLeft(const s: ansistring): ansistring;
function TrimRight(const s: ansistring): ansistring;
function LeftStr(const s: ansistring; count: int64): ansistring;
function RightStr(const s: ansistring; count: int64): ansistring;
function CompareStr(const a, b: ansistring): longint;
function CompareText(const a, b: ansistring): longint;
function SameText(const a, b: ansistring): boolean;
function StringReplace(const s, old, replacement: ansistring; flags: TReplaceFlags): ansistring;
function QuotedStr(const s: ansistring): ansistring;
function CharInSet(c: char; const members: TSysCharSet): boolean;
function CompareMem(a, b: pointer; size: int64): boolean;

{ Conversions }
function IntToStr(value: int64): ansistring;
function IntToStr(value: qword): ansistring;
function IntToHex(value, digits: longint): ansistring;
function IntToHex(value: int64; digits: longint): ansistring;
function TryStrToInt(const s: ansistring; var value: longint): boolean;
function TryStrToInt64(const s: ansistring; var value: int64): boolean;
function TryStrToFloat(const s: ansistring; var value: double): boolean;
function StrToInt(const s: ansistring): longint;
function StrToInt64(const s: ansistring): int64;
function StrToFloat(const s: ansistring): extended;
function StrToIntDef(const s: ansistring; fallback: longint): longint;
function StrToInt64Def(const s: ansistring; fallback: int64): int64;
function StrToFloatDef(const s: ansistring; fallback: extended): extended;
function BoolToStr(value: boolean; inWords: boolean = false): ansistring;
function BoolToStr(value: boolean; const yes, no: ansistring): ansistring;
function FloatToStr(value: double): ansistring;
function FloatToStrF(value: double; form: TFloatFormat; precision, digits: longint): ansistring;
function FormatFloat(const pattern: ansistring; value: double): ansistring;
function Format(const pattern: ansistring; const arguments: array of const): ansistring;

{ Time }
function Now: TDateTime;
function Date: TDateTime;
function Time: TDateTime;
function IsLeapYear(year: word): boolean;
function DayOfWeek(moment: TDateTime): longint;
function EncodeDate(year, month, day: word): TDateTime;
function EncodeTime(hour, minute, second, millisecond: word): TDateTime;
procedure DecodeDate(moment: TDateTime; var year, month, day: word);
procedure DecodeTime(moment: TDateTime; var hour, minute, second, millisecond: word);
function FormatDateTime(const pattern: ansistring; moment: TDateTime): ansistring;
function DateToStr(moment: TDateTime): ansistring;
function TimeToStr(moment: TDateTime): ansistring;
function DateTimeToStr(moment: TDateTime): ansistring;
function GetTickCount64: qword; external name 'pasc_elapsed_time';
procedure Sleep(milliseconds: int64); external name 'pasc_sleep';

{ Files and the environment }
function FileExists(const path: ansistring): boolean;
function DirectoryExists(const path: ansistring): boolean;
function DeleteFile(const path: ansistring): boolean;
function RenameFile(const path, newPath: ansistring): boolean;
function ExtractFilePath(const path: ansistring): ansistring;
function ExtractFileDir(const path: ansistring): ansistring;
function IncludeTrailingPathDelimiter(const path: ansistring): ansistring;
function ExcludeTrailingPathDelimiter(const path: ansistring): ansistring;
function ExtractFileName(const path: ansistring): ansistring;
function ExtractFileExt(const path: ansistring): ansistring;
function ChangeFileExt(const path, extension: ansistring): ansistring;
function GetEnvironmentVariable(const name: ansistring): ansistring;

implementation

procedure Fail(cause: int64; message: pchar; size: int64); external name 'pasc_fail';
function UnixTime: int64; external name 'pasc_unix_time';
function ZoneOffset(seconds: int64): int64; external name 'pasc_zone_offset';
function CalendarDate(seconds: int64): int64; external name 'pasc_calendar_date';
function Environment(name: pchar; size: int64): pchar; external name 'pasc_environment';
function PathStatus(path: pchar): int64; external name 'pasc_path_status';
function PathRemove(path: pchar): int64; external name 'pasc_path_remove';
function PathRename(path, newPath: pchar): int64; external name 'pasc_path_rename';

procedure Refuse(const s, reason: ansistring);
const otherCause = 8;
var message: ansistring;
begin
  message := '''' + s + ''' ' + reason;
  Fail(otherCause, pchar(message), length(message))
end;

{ Strings }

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
  Result := length(a) - length(b)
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

{ Conversions }

function Padded(const s: ansistring; filler: char; size: int64): ansistring;
begin Result := StringOfChar(filler, size - length(s)) + s end;

function IntToStr(value: int64): ansistring; begin str(value, Result) end;
function IntToStr(value: qword): ansistring; begin str(value, Result) end;

function IntToHex(value, digits: longint): ansistring;
begin Result := IntToHex(int64(longword(value)), digits) end;

function IntToHex(value: int64; digits: longint): ansistring;
var needed: byte;
begin
  needed := 1;
  while (needed < 16) and (value shr (4 * needed) <> 0) do inc(needed);
  Result := Padded(HexStr(value, needed), '0', digits)
end;

function TryStrToInt64(const s: ansistring; var value: int64): boolean;
var fault: longint;
begin val(s, value, fault); Result := fault = 0 end;

function TryStrToInt(const s: ansistring; var value: longint): boolean;
var wide: int64;
begin
  Result := TryStrToInt64(s, wide) and (wide = longint(wide));
  if Result then value := wide else value := 0
end;

function TryStrToFloat(const s: ansistring; var value: double): boolean;
var fault: longint;
begin val(Trim(s), value, fault); Result := fault = 0 end;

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

function Fixed(value: double; decimals: longint): ansistring;
begin
  str(value:0:decimals, Result);
  if (Result[1] = '-') and (StrToFloatDef(Result, 1) = 0) then Delete(Result, 1, 1)
end;

function Grouped(const numeral: ansistring): ansistring;
var place: int64;
begin
  Result := numeral;
  place := Pos('.', numeral + '.') - 3;
  while (place > 1) and (numeral[place - 1] <> '-') do begin
    Insert(',', Result, place);
    dec(place, 3)
  end
end;

{ Drops the zeros at the end of a fraction, down to the least number of decimals. }
function Shortened(const numeral: ansistring; least: int64): ansistring;
var point, last: int64;
begin
  point := Pos('.', numeral);
  last := length(numeral);
  while (point > 0) and (last > point + least) and (numeral[last] = '0') do dec(last);
  Result := Copy(numeral, 1, last - ord(last = point))
end;

{ Splits a value into d.ddd with so many digits, and a power of ten. False if it is not finite. }
function Split(value: double; digits: longint; var mantissa: ansistring; var tens: longint): boolean;
var place: int64;
begin
  str(value:digits + 7, mantissa);
  place := Pos('E', mantissa);
  Result := place > 0;
  tens := StrToIntDef(Copy(mantissa, place + 1), 0);
  if Result then setlength(mantissa, place - 1);
  mantissa := Trim(mantissa)
end;

function FloatToStrF(value: double; form: TFloatFormat; precision, digits: longint): ansistring;
const signs: array[boolean] of char = ('+', '-');
var tens: longint;
begin
  if not Split(value, precision, Result, tens) then exit;
  case form of
    ffFixed: Result := Fixed(value, digits);
    ffNumber: Result := Grouped(Fixed(value, digits));
    ffExponent: Result := Result + 'E' + signs[tens < 0] + Padded(IntToStr(abs(tens)), '0', digits);
    ffGeneral:
      if (tens < -5) or (tens >= precision) then Result := Shortened(Result, 0) + 'E' + IntToStr(tens)
      else Result := Shortened(Fixed(value, precision - 1 - tens), 0)
  end
end;

function FloatToStr(value: double): ansistring;
begin Result := FloatToStrF(value, ffGeneral, 15, 0) end;

function FormatFloat(const pattern: ansistring; value: double): ansistring;
const marks = ['0', '#', ',', '.'];
var first, next, wholeDigits, leastDecimals, decimals: int64; afterPoint, groups: boolean;
begin
  first := 1;
  while (first <= length(pattern)) and not (pattern[first] in marks) do inc(first);
  if first > length(pattern) then exit(pattern + FloatToStr(value));
  wholeDigits := 0;  leastDecimals := 0;  decimals := 0;  afterPoint := false;  groups := false;
  next := first;
  while (next <= length(pattern)) and (pattern[next] in marks) do begin
    case pattern[next] of
      '.': afterPoint := true;
      ',': groups := true;
      '#': inc(decimals, ord(afterPoint));
      '0': if afterPoint then begin inc(decimals); leastDecimals := decimals end else inc(wholeDigits)
    end;
    inc(next)
  end;
  Result := Shortened(Fixed(abs(value), decimals), leastDecimals);
  if Result[1] = '0' then Delete(Result, 1, 1);
  Result := StringOfChar('0', wholeDigits + 1 - Pos('.', Result + '.')) + Result;
  if groups then Result := Grouped(Result);
  Result := Copy(pattern, 1, first - 1) + Result + Copy(pattern, next);
  if value < 0 then Result := '-' + Result
end;

function VarRecOf(value: int64): TVarRec;
begin Result.kind := vkInteger; Result.whole := value end;

function VarRecOf(value: double): TVarRec;
begin Result.kind := vkReal; Result.number := value end;

function VarRecOf(const value: ansistring): TVarRec;
begin Result.kind := vkText; Result.characters := value end;

{ One argument as a specifier's letter asks. A precision of -1 is none. }
function Converted(const argument: TVarRec; letter: char; precision: longint): ansistring;

  function PrecisionOr(usual: longint): longint;
  begin if precision < 0 then Result := usual else Result := precision end;

var pattern: int64;
begin
  with argument do
    if (kind = vkText) and (letter = 's') then Result := Copy(characters, 1, PrecisionOr(maxlongint))
    else if (kind = vkInteger) and (letter in ['d', 'u', 'x']) then begin
      pattern := whole;
      if whole = longint(whole) then pattern := longword(whole);
      case letter of
        'd': Result := IntToStr(whole);
        'u': Result := IntToStr(qword(pattern));
        'x': Result := IntToHex(pattern, 1)
      end;
      if Result[1] = '-' then Result := '-' + Padded(Copy(Result, 2), '0', precision)
      else Result := Padded(Result, '0', precision)
    end
    else if (kind = vkReal) and (letter in ['e', 'f', 'g', 'n']) then
      case letter of
        'e': Result := FloatToStrF(number, ffExponent, PrecisionOr(17), 3);
        'f': Result := FloatToStrF(number, ffFixed, 17, PrecisionOr(2));
        'g': Result := FloatToStrF(number, ffGeneral, PrecisionOr(17), 0);
        'n': Result := FloatToStrF(number, ffNumber, 17, PrecisionOr(2))
      end
    else Refuse('%' + letter, 'does not fit its argument')
end;

function Format(const pattern: ansistring; const arguments: array of const): ansistring;
var at, next: int64;

  function Accept(c: char): boolean;
  begin Result := (at <= length(pattern)) and (pattern[at] = c); inc(at, ord(Result)) end;

  function NextArgument: TVarRec;
  begin
    if next > high(arguments) then Refuse(pattern, 'needs more arguments');
    Result := arguments[next];
    inc(next)
  end;

  function Count: longint;
  var argument: TVarRec;
  begin
    if Accept('*') then begin
      argument := NextArgument;
      exit(StrToInt(Converted(argument, 'd', -1)))
    end;
    Result := 0;
    while (at <= length(pattern)) and (pattern[at] in ['0'..'9']) do begin
      Result := Result * 10 + ord(pattern[at]) - ord('0');
      inc(at)
    end
  end;

  function Field: ansistring;
  var toLeft: boolean; width, precision: longint;
  begin
    repeat
      toLeft := Accept('-');
      width := Count;
      if not Accept(':') then break;
      next := width
    until false;
    if Accept('.') then precision := Count else precision := -1;
    if at > length(pattern) then Refuse(pattern, 'ends inside a specifier');
    Result := Converted(NextArgument, LowerCase(pattern[at]), precision);
    inc(at);
    if toLeft then Result := Result + StringOfChar(' ', width - length(Result))
    else Result := Padded(Result, ' ', width)
  end;

begin
  Result := '';
  at := 1;
  next := 0;
  while at <= length(pattern) do
    if not Accept('%') then begin Result := Result + pattern[at]; inc(at) end
    else if Accept('%') then Result := Result + '%'
    else Result := Result + Field
end;

{ Time. A moment is the days since 30 December 1899; its fraction is the time of day, whatever its
  sign. }

const unixEpoch = 25569;

function Now: TDateTime;
var milliseconds: int64;
begin
  milliseconds := UnixTime;
  Result := unixEpoch + (milliseconds + 1000 * ZoneOffset(milliseconds div 1000)) / MSecsPerDay
end;

function Date: TDateTime; begin Result := Int(Now) end;
function Time: TDateTime; begin Result := Frac(Now) end;

function IsLeapYear(year: word): boolean;
begin Result := (year mod 4 = 0) and ((year mod 100 <> 0) or (year mod 400 = 0)) end;

function DayOfWeek(moment: TDateTime): longint;
begin Result := (trunc(moment) mod 7 + 13) mod 7 + 1 end;

function EncodeDate(year, month, day: word): TDateTime;
var years, days: int64;
begin
  { Counting from March puts the leap day last. }
  years := year - ord(month < 3);
  days := years * 365 + years div 4 - years div 100 + years div 400
    + ((month + 9) mod 12 * 153 + 2) div 5 + day - 693900;
  if CalendarDate((days - unixEpoch) * SecsPerDay) <> year * 10000 + month * 100 + day then
    Refuse(IntToStr(year) + '-' + IntToStr(month) + '-' + IntToStr(day), 'is not a date');
  Result := days
end;

function EncodeTime(hour, minute, second, millisecond: word): TDateTime;
begin
  if (hour > 23) or (minute > 59) or (second > 59) or (millisecond > 999) then
    Refuse(Format('%d:%d:%d.%d', [hour, minute, second, millisecond]), 'is not a time');
  Result := (((hour * 60 + minute) * 60 + second) * 1000 + millisecond) / MSecsPerDay
end;

procedure DecodeDate(moment: TDateTime; var year, month, day: word);
var digits: int64;
begin
  digits := CalendarDate((round(moment * MSecsPerDay) div MSecsPerDay - unixEpoch) * SecsPerDay);
  year := digits div 10000;
  month := digits div 100 mod 100;
  day := digits mod 100
end;

procedure DecodeTime(moment: TDateTime; var hour, minute, second, millisecond: word);
var total: int64;
begin
  total := round(abs(moment) * MSecsPerDay) mod MSecsPerDay;
  hour := total div 3600000;
  minute := total div 60000 mod 60;
  second := total div 1000 mod 60;
  millisecond := total mod 1000
end;

function FormatDateTime(const pattern: ansistring; moment: TDateTime): ansistring;
const
  months: array[1..12] of string[9] = ('January', 'February', 'March', 'April', 'May', 'June',
    'July', 'August', 'September', 'October', 'November', 'December');
  days: array[1..7] of string[9] =
    ('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday');
var
  year, month, day, hour, minute, second, millisecond: word;
  at, run: int64;
  letter, latest: char;

  function Number(value: longint): ansistring;
  begin Result := Padded(IntToStr(value), '0', run) end;

  function NumberOrName(value: longint; const name: ansistring): ansistring;
  begin
    if run < 3 then Result := Number(value) else if run = 3 then Result := Copy(name, 1, 3)
    else Result := name
  end;

  function Piece: ansistring;
  begin
    case letter of
      'y': if run > 2 then Result := Number(year) else Result := Padded(IntToStr(year mod 100), '0', 2);
      'm': if latest = 'h' then Result := Number(minute) else Result := NumberOrName(month, months[month]);
      'd': Result := NumberOrName(day, days[DayOfWeek(moment)]);
      'h': Result := Number(hour);
      'n': Result := Number(minute);
      's': Result := Number(second);
      'z': Result := Number(millisecond);
      '/': Result := StringOfChar('-', run);
      '"': begin
        run := Pos('"', pattern + '"', at + 1) - at + 1;
        Result := Copy(pattern, at + 1, run - 2)
      end;
    else Result := Copy(pattern, at, run)
    end
  end;

begin
  DecodeDate(moment, year, month, day);
  DecodeTime(moment, hour, minute, second, millisecond);
  Result := '';
  at := 1;
  latest := ' ';
  while at <= length(pattern) do begin
    letter := LowerCase(pattern[at]);
    run := 1;
    while (at + run <= length(pattern)) and (LowerCase(pattern[at + run]) = letter) do inc(run);
    Result := Result + Piece;
    if letter in ['a'..'z'] then latest := letter;
    inc(at, run)
  end
end;

function DateToStr(moment: TDateTime): ansistring;
begin Result := FormatDateTime('d/m/y', moment) end;

function TimeToStr(moment: TDateTime): ansistring;
begin Result := FormatDateTime('hh:nn:ss', moment) end;

function DateTimeToStr(moment: TDateTime): ansistring;
begin
  Result := DateToStr(moment);
  if Frac(moment) <> 0 then Result := Result + ' ' + TimeToStr(moment)
end;

{ Files and the environment }

function DirectoryExists(const path: ansistring): boolean;
begin Result := (path <> '') and (PathStatus(pchar(path + '/.')) <> 0) end;

function FileExists(const path: ansistring): boolean;
begin Result := (PathStatus(pchar(path)) <> 0) and not DirectoryExists(path) end;

function DeleteFile(const path: ansistring): boolean;
begin Result := PathRemove(pchar(path)) = 0 end;

function RenameFile(const path, newPath: ansistring): boolean;
begin Result := PathRename(pchar(path), pchar(newPath)) = 0 end;

function LastPlace(c: char; const s: ansistring): int64;
begin
  Result := length(s);
  while (Result > 0) and (s[Result] <> c) do dec(Result)
end;

function ExtractFilePath(const path: ansistring): ansistring;
begin Result := Copy(path, 1, LastPlace(PathDelim, path)) end;

function ExtractFileDir(const path: ansistring): ansistring;
begin
  Result := ExtractFilePath(path);
  if Result <> PathDelim then Result := ExcludeTrailingPathDelimiter(Result)
end;

function IncludeTrailingPathDelimiter(const path: ansistring): ansistring;
begin Result := ExcludeTrailingPathDelimiter(path) + PathDelim end;

function ExcludeTrailingPathDelimiter(const path: ansistring): ansistring;
begin Result := Copy(path, 1, length(path) - ord(RightStr(path, 1) = PathDelim)) end;

function ExtractFileName(const path: ansistring): ansistring;
begin Result := Copy(path, LastPlace(PathDelim, path) + 1) end;

function ExtractFileExt(const path: ansistring): ansistring;
var name: ansistring;
begin
  name := ExtractFileName(path);
  if LastPlace('.', name) > 1 then Result := Copy(name, LastPlace('.', name)) else Result := ''
end;

function ChangeFileExt(const path, extension: ansistring): ansistring;
begin Result := Copy(path, 1, length(path) - length(ExtractFileExt(path))) + extension end;

function GetEnvironmentVariable(const name: ansistring): ansistring;
begin Result := StrPas(Environment(pchar(name), length(name))) end;

end.
