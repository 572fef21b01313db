{ The commonly used routines of Free Pascal's sysutils unit. Where that raises an exception, this
  stops the program with a report. The bodies are in the folder sysutils, and pasc joins them on. }
unit sysutils;

interface

type
  TDateTime = double;
  TSysCharSet = set of char;
  TReplaceFlags = set of (rfReplaceAll, rfIgnoreCase);
  TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber, ffCurrency);
  { One argument of Format. The compiler makes them with VarRecOf. Compiled units pass them
    to one another, so the size and the fields' places are fixed. }
  TVarRec = record
    kind: (vkInteger, vkReal, vkText, vkBoolean, vkPointer);
    { Whether it was an int64, a qword or an extended. }
    isWide: boolean;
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
function IntToHex(value: qword; digits: longint): ansistring;
function IntToHex(value: shortint): ansistring;
function IntToHex(value: byte): ansistring;
function IntToHex(value: smallint): ansistring;
function IntToHex(value: word): ansistring;
function IntToHex(value: longint): ansistring;
function IntToHex(value: longword): ansistring;
function IntToHex(value: int64): ansistring;
function IntToHex(value: qword): ansistring;
function TryStrToInt(const s: ansistring; var value: longint): boolean;
function TryStrToInt64(const s: ansistring; var value: int64): boolean;
function TryStrToFloat(const s: ansistring; var value: single): boolean;
function TryStrToFloat(const s: ansistring; var value: double): boolean;
function StrToInt(const s: ansistring): longint;
function StrToInt64(const s: ansistring): int64;
function StrToFloat(const s: ansistring): extended;
function StrToIntDef(const s: ansistring; fallback: longint): longint;
function StrToInt64Def(const s: ansistring; fallback: int64): int64;
function StrToFloatDef(const s: ansistring; fallback: extended): extended;
function BoolToStr(value: boolean; inWords: boolean = false): ansistring;
function BoolToStr(value: boolean; const yes, no: ansistring): ansistring;
function FloatToStr(value: single): ansistring;
function FloatToStr(value: double): ansistring;
function FloatToStr(value: extended): ansistring;
function FloatToStr(value: int64): ansistring;
function FloatToStrF(value: single; form: TFloatFormat; precision, digits: longint): ansistring;
function FloatToStrF(value: double; form: TFloatFormat; precision, digits: longint): ansistring;
function FloatToStrF(value: extended; form: TFloatFormat; precision, digits: longint): ansistring;
function FloatToStrF(value: int64; form: TFloatFormat; precision, digits: longint): ansistring;
function FormatFloat(const pattern: ansistring; value: double): ansistring;
function FormatFloat(const pattern: ansistring; value: extended): ansistring;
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

const Absent = 0;

procedure Fail(cause: int64; message: pchar; size: int64); external name 'pasc_fail';
function UnixTime: int64; external name 'pasc_unix_time';
function ZoneOffset(seconds: int64): int64; external name 'pasc_zone_offset';
function CalendarDate(seconds: int64): int64; external name 'pasc_calendar_date';
function Environment(name: pchar; size: int64): pchar; external name 'pasc_environment';
function PathStatus(path: pchar): int64; external name 'pasc_path_status';
function PathRemove(path: pchar): int64; external name 'pasc_path_remove';
function Widened(value: double; width, decimals: int64): ansistring;
  external name 'pasc_str_widened';
function PathRename(path, newPath: pchar): int64; external name 'pasc_path_rename';

procedure Refuse(const s, reason: ansistring);
const otherCause = 8;
var message: ansistring;
begin
  message := '''' + s + ''' ' + reason;
  Fail(otherCause, pchar(message), length(message))
end;
