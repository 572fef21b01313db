{ Time. A moment is the days since 30 December 1899; its fraction is the time of day, whatever its
  sign. }

const
  unixEpoch = 25569;
  { The days before 1 January of the year 1, and after 31 December 9999. }
  beforeFirstDay = -693594;
  afterLastDay = 2958466;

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
  if (year < 1) or (year > 9999) or (month > 12) or (day > 31)
    or (CalendarDate((days - unixEpoch) * SecsPerDay) <> year * 10000 + month * 100 + day)
  then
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
var days, digits: int64;
begin
  days := round(moment * MSecsPerDay) div MSecsPerDay;
  if days >= afterLastDay then days := afterLastDay - 1;
  if days <= beforeFirstDay then digits := 0
  else digits := CalendarDate((days - unixEpoch) * SecsPerDay);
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

{ The length of am/pm, a/p or ampm at a place in a pattern, or 0. }
function HalfDayMark(const pattern: ansistring; at: int64): int64;
const marks: array[1..3] of string[5] = ('ampm', 'am/pm', 'a/p');
var mark: string[5];
begin
  for mark in marks do
    if SameText(Copy(pattern, at, length(mark)), mark) then exit(length(mark));
  Result := 0
end;

{ The length of a quotation that starts at a place in a pattern, with both its quotes. }
function Quotation(const pattern: ansistring; at: int64): int64;
begin Result := Pos(pattern[at], pattern + pattern[at], at + 1) - at + 1 end;

function HasTwelveHours(const pattern: ansistring): boolean;
var at: int64;
begin
  at := 1;
  while at <= length(pattern) do
    if pattern[at] in ['''', '"'] then inc(at, Quotation(pattern, at))
    else if HalfDayMark(pattern, at) > 0 then exit(true)
    else inc(at);
  Result := false
end;

function FormatDateTime(const pattern: ansistring; moment: TDateTime): ansistring;
const
  shortDate = 'd/m/y';  longDate = 'dd mmmm yyyy';  shortTime = 'hh:nn';  longTime = 'hh:nn:ss';
  months: array[0..12] of string[9] = ('', 'January', 'February', 'March', 'April', 'May', 'June',
    'July', 'August', 'September', 'October', 'November', 'December');
  days: array[1..7] of string[9] =
    ('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday');
var
  year, month, day, hour, minute, second, millisecond: word;
  at, run: int64;
  letter: char;
  followsHour: boolean;

  function Number(value: longint; digits: longint = 2): ansistring;
  begin Result := Padded(IntToStr(value), '0', digits * ord(run > 1)) end;

  function NumberOrName(value: longint; const name: ansistring): ansistring;
  begin
    if run < 3 then Result := Number(value) else if run = 3 then Result := Copy(name, 1, 3)
    else Result := name
  end;

  function Either(condition: boolean; const yes, no: ansistring): ansistring;
  begin Result := FormatDateTime(BoolToStr(condition, yes, no), moment) end;

  function HalfDay: ansistring;
  var size: int64;
  begin
    run := HalfDayMark(pattern, at);
    size := run div 2;
    if run = 0 then Refuse(pattern, 'has an a that starts none of am/pm, a/p and ampm');
    Result := Copy(pattern, at + (run - size) * ord(hour >= 12), size);
    if run = length('ampm') then Result := UpCase(Result)
  end;

  function Piece: ansistring;
  begin
    case letter of
      'Y':
        if run > 2 then Result := Number(year, 4)
        else Result := Padded(IntToStr(year mod 100), '0', 2);
      'M':
        if followsHour then Result := Number(minute)
        else Result := NumberOrName(month, months[month]);
      'D':
        if run > 4 then Result := Either(run = 5, shortDate, longDate)
        else Result := NumberOrName(day, days[DayOfWeek(moment)]);
      'H':
        if HasTwelveHours(pattern) then Result := Number((hour + 11) mod 12 + 1)
        else Result := Number(hour);
      'N': Result := Number(minute);
      'S': Result := Number(second);
      'Z': Result := Number(millisecond, 3);
      'T': Result := Either(run = 1, shortTime, longTime);
      'C': Result := Either(hour + minute + second = 0, shortDate, 'f');
      'F': Result := FormatDateTime(shortDate + ' ' + longTime, moment);
      'A': Result := HalfDay;
      '/': Result := StringOfChar('-', run);
      '''', '"': begin
        run := Quotation(pattern, at);
        Result := Copy(pattern, at + 1, run - 2)
      end;
    else Result := StringOfChar(letter, run)
    end
  end;

begin
  if pattern = '' then exit(FormatDateTime('c', moment));
  DecodeDate(moment, year, month, day);
  DecodeTime(moment, hour, minute, second, millisecond);
  Result := '';
  at := 1;
  followsHour := false;
  while at <= length(pattern) do begin
    letter := UpCase(pattern[at]);
    run := 1;
    while (at + run <= length(pattern)) and (UpCase(pattern[at + run]) = letter) do inc(run);
    Result := Result + Piece;
    if letter in [' ', 'C', 'D', 'F', 'H', 'M', 'N', 'S', 'T', 'Y', 'Z'] then
      followsHour := letter = 'H';
    inc(at, run)
  end
end;

function DateToStr(moment: TDateTime): ansistring;
begin Result := FormatDateTime('ddddd', moment) end;

function TimeToStr(moment: TDateTime): ansistring;
begin Result := FormatDateTime('tt', moment) end;

function DateTimeToStr(moment: TDateTime): ansistring;
begin Result := FormatDateTime('c', moment) end;
