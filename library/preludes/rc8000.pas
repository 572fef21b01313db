{ The predefined names of RC8000 Pascal that the compiler does not build in. The program's command
  line stands for the file processor's, and the current directory for the catalog. }
unit rc8000;
{$R-}{$Q-}

interface

const
  alfalength = 12;  setmax = 143;  firstch = ' ';  lastch = '~';

  nul = #0;   soh = #1;   stx = #2;   etx = #3;   eot = #4;   enq = #5;   ack = #6;   bel = #7;
  bs = #8;    ht = #9;    nl = #10;   vt = #11;   ff = #12;   cr = #13;   so = #14;   si = #15;
  dle = #16;  dc1 = #17;  dc2 = #18;  dc3 = #19;  dc4 = #20;  nak = #21;  syn = #22;  etb = #23;
  can = #24;  em = #25;   sub = #26;  esc = #27;  fs = #28;   gs = #29;   rs = #30;   us = #31;
  sp = ' ';   del = #127;

type
  alfa = packed array [1..alfalength] of printablechar;

procedure open(var f: anyfile; const name: ansistring);
procedure close(var f: anyfile); external name 'pasc_file_disconnect';
function exp(x: real): real;
function sinh(x: real): real;
function arcsin(x: real): real;
procedure date(var a: alfa);
procedure time(var a: alfa);
function clock: real;
procedure replace(const name: ansistring);
function system(position: integer; var number: integer; var name: alfa): integer;
function monitor(service: integer; const name: ansistring; var tail: array of integer): integer;

implementation

const
  Absent = 0;

procedure Connect(var f: anyfile; name: pchar; size: int64); external name 'pasc_file_connect';
function PathStatus(const path: ansistring): int64; external name 'pasc_path_status';
function PathSize(const path: ansistring): int64; external name 'pasc_path_size';
function PathTime(const path: ansistring): int64; external name 'pasc_path_time';
function PathRead(const path: ansistring; var data; size: int64): int64;
  external name 'pasc_path_read';
function PathReplace(const path: ansistring; const data; size: int64): int64;
  external name 'pasc_path_replace';
function Execute(words: pchar; size: int64): int64; external name 'pasc_execute';
function ErrorText(number: int64): ansistring; external name 'pasc_error_text';
function ArgumentCount: int64; external name 'pasc_argument_count';
function Argument(index: int64): pchar; external name 'pasc_argument';
function UnixTime: int64; external name 'pasc_unix_time';
function ZoneOffset(seconds: int64): int64; external name 'pasc_zone_offset';
function CalendarDate(seconds: int64): int64; external name 'pasc_calendar_date';
function ProcessorTime: int64; external name 'pasc_processor_time';
function Exponential(x: double): double; external name 'pasc_exp';
procedure Alarm(message: pchar; size: int64); external name 'pasc_alarm';
procedure Fail(cause: int64; message: pchar; size: int64); external name 'pasc_fail';

{ Stops the program with pasc's words, and the guide's if it has any. }
procedure Refuse(const ours, theirs: ansistring);
const otherCause = 8;
begin
  Alarm(pchar(theirs), length(theirs));
  Fail(otherCause, pchar(ours), length(ours))
end;

function Trimmed(const name: ansistring): ansistring;
var size: int64;
begin
  size := length(name);
  while (size > 0) and (name[size] = ' ') do dec(size);
  Result := name;
  setlength(Result, size)
end;

function Padded(const name: ansistring): alfa;
var i: int64;
begin
  for i := 1 to alfalength do
    if i <= length(name) then Result[i] := name[i] else Result[i] := ' '
end;

procedure open(var f: anyfile; const name: ansistring);
begin Connect(f, pchar(name), length(name)) end;

procedure replace(const name: ansistring);
var words: ansistring; i, error: int64;
begin
  words := Trimmed(name) + nul;
  for i := 1 to ArgumentCount do words := words + Argument(i) + nul;
  error := Execute(pchar(words), length(words));
  Refuse('cannot run `' + Trimmed(name) + '`: ' + ErrorText(error), '')
end;

{ Arithmetic, in doubles so that only the result is rounded }

function Power(x: double; const routine: ansistring): double;
const greatestExponent = 709.78;
begin
  if x > greatestExponent then
    Refuse('the result of `' + routine + '` is too large', 'illegal argument to exp or sinh');
  Result := Exponential(x)
end;

function exp(x: real): real;
begin Result := Power(x, 'exp') end;

function sinh(x: real): real;
var size, value: double;
begin
  size := abs(x);
  { Near zero the difference would lose its digits, and the series is short. }
  if size < 0.01 then value := size * (1 + sqr(size) / 6 * (1 + sqr(size) / 20))
  else begin value := Power(size, 'sinh'); value := (value - 1 / value) / 2 end;
  if x < 0 then Result := -value else Result := value
end;

function arcsin(x: real): real;
var sine: double;
begin
  sine := x;
  if abs(sine) >= 1 then
    Refuse('the argument of `arcsin` is not between -1 and 1', 'illegal argument to arcsin');
  Result := arctan(sine / sqrt((1 - sine) * (1 + sine)))
end;

{ Time }

function LocalTime(seconds: int64): int64;
begin Result := seconds + ZoneOffset(seconds) end;

{ The last two digits of a number, and a point. }
function Pair(number: int64): ansistring;
begin Result := chr(ord('0') + number div 10 mod 10) + chr(ord('0') + number mod 10) + '.' end;

procedure date(var a: alfa);
var day: int64;
begin
  day := CalendarDate(LocalTime(UnixTime div 1000));
  a := Padded(Pair(day div 10000) + Pair(day div 100) + Pair(day))
end;

procedure time(var a: alfa);
var minutes: int64;
begin
  minutes := LocalTime(UnixTime div 1000) div 60;
  a := Padded(Pair(minutes div 60 mod 24) + Pair(minutes mod 60))
end;

function clock: real;
begin Result := ProcessorTime / 1000 end;

{ The command }

const
  NewLine = 2;  Space = 4;  EqualSign = 6;  Point = 8;
  NumberLength = 4;  WordLength = 10;

function ProgramName: ansistring;
var path: ansistring; c: char;
begin
  path := Argument(0);
  Result := '';
  for c in path do if c = '/' then Result := '' else Result := Result + c
end;

{ An item of the command and the separator before it, or '' if there are too few. }
function Item(position: int64; var separator: int64): ansistring;
var command: ansistring; i: int64; c: char;
begin
  separator := NewLine;
  if position = 0 then exit(ProgramName);
  command := '';
  for i := 1 to ArgumentCount do command := command + Argument(i) + ' ';
  separator := Space;
  Result := '';
  for c in command do
    if (c <> ' ') and (c <> '=') and (c <> '.') then Result := Result + c
    else begin
      if Result <> '' then begin
        dec(position);
        if position = 0 then exit;
        Result := '';
        separator := Space
      end;
      if c = '=' then separator := EqualSign else if c = '.' then separator := Point
    end
end;

{ The value of a row of digits, or -1 if it is none or too large. }
function Numeral(const digits: ansistring): int64;
var c: char;
begin
  Result := 0;
  for c in digits do begin
    Result := 10 * Result + ord(c) - ord('0');
    if (c < '0') or (c > '9') or (Result > maxint) then exit(-1)
  end
end;

function system(position: integer; var number: integer; var name: alfa): integer;
var found: ansistring; separator: int64;
begin
  found := Item(position, separator);
  if found = '' then exit(0);
  if Numeral(found) >= 0 then begin
    number := Numeral(found);
    Result := separator * 4096 + NumberLength
  end else begin
    name := Padded(found);
    Result := separator * 4096 + WordLength
  end
end;

{ The catalog. A tail is counted from 0 here. }

const
  CreateEntry = 40;  LookupEntry = 42;  ChangeEntry = 44;
  Done = 0;  CatalogError = 2;  WrongEntry = 3;  IllegalName = 6;
  TailLength = 10;  SizeWord = 0;  DocumentWord = 1;  ClockWord = 5;
  SegmentSize = 768;

{ A time in units of 2^19 / 10000 seconds since 1968 began, in 24 bits. }
function ShortClock(seconds: int64): int64;
const since1968 = (366 + 365) * 86400;
begin
  Result := (LocalTime(seconds) + since1968) * 10000 shr 19 and $FFFFFF;
  if Result >= $800000 then dec(Result, $1000000)
end;

function TailPath(const name: ansistring): ansistring;
begin Result := '.' + name + '.tail' end;

procedure Load(const name: ansistring; var tail: array of integer);
const disc: array [0..3] of integer = ($646973, $630000, 0, 0);
var i, segments: int64;
begin
  for i := 0 to high(tail) do tail[i] := 0;
  PathRead(TailPath(name), tail[0], TailLength * sizeof(integer));
  segments := (PathSize(name) + SegmentSize - 1) div SegmentSize;
  if tail[SizeWord] < segments then tail[SizeWord] := segments;
  for i := 0 to high(disc) do tail[DocumentWord + i] := disc[i];
  if tail[ClockWord] = 0 then tail[ClockWord] := ShortClock(PathTime(name))
end;

function monitor(service: integer; const name: ansistring; var tail: array of integer): integer;
var entry: ansistring; c: char; exists: boolean;
begin
  if (service <> CreateEntry) and (service <> LookupEntry) and (service <> ChangeEntry) then
    Refuse('`monitor` has only the functions 40, 42 and 44', '');
  if length(tail) <> TailLength then Refuse('the tail for `monitor` must have 10 integers', '');
  entry := Trimmed(name);
  if entry = '' then exit(IllegalName);
  for c in entry do if c = '/' then exit(IllegalName);

  exists := PathStatus(entry) <> Absent;
  if exists = (service = CreateEntry) then exit(WrongEntry);
  if service = LookupEntry then Load(entry, tail)
  else if PathReplace(TailPath(entry), tail[0], TailLength * sizeof(integer)) <> 0 then
    exit(CatalogError)
  else if not exists and (PathReplace(entry, tail[0], 0) <> 0) then exit(CatalogError);
  Result := Done
end;

end.
