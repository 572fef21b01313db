{ The predeclared routines of the modern dialect that the compiler does not build in: what Turbo
  and Free Pascal keep in their System unit. Every build reads this text, so it stays short. }
unit modern;
{$R-}{$Q-}

interface

const
  Pi = 3.1415926535897932385;
  MaxSmallint = 32767;
  LineEnding = #10;
  sLineBreak = #10;
  DirectorySeparator = '/';

type
  Int8 = shortint;  Int16 = smallint;  Int32 = longint;
  UInt8 = byte;  UInt16 = word;  UInt32 = longword;  UInt64 = qword;  DWord = longword;
  SizeInt = int64;  PtrInt = int64;  NativeInt = int64;
  SizeUInt = qword;  PtrUInt = qword;  NativeUInt = qword;
  ValReal = extended;
  AnsiChar = char;  PAnsiChar = pchar;
  TextFile = text;
  PByte = ^byte;  PWord = ^word;  PDWord = ^longword;  PCardinal = ^longword;  PQWord = ^qword;
  PShortInt = ^shortint;  PSmallInt = ^smallint;  PInteger = ^longint;  PLongint = ^longint;
  PInt64 = ^int64;  PSingle = ^single;  PDouble = ^double;  PBoolean = ^boolean;
  PPointer = ^pointer;  PPChar = ^pchar;

var
  RandSeed: longword;
  { How reset opens a file that is not text: 0 to read, 1 to write, 2 for both where it may. }
  FileMode: byte = 2;

{ Files }
procedure Assign(var f: anyfile; const name: ansistring);
procedure AssignFile(var f: anyfile; const name: ansistring);
procedure Reset(var f: anyfile; const name: ansistring);
procedure Reset(var f: anyfile; blockSize: int64);
procedure Rewrite(var f: anyfile; const name: ansistring);
procedure Rewrite(var f: anyfile; blockSize: int64);
procedure Append(var f: text); external name 'pasc_append';
procedure Close(var f: anyfile); external name 'pasc_close';
procedure CloseFile(var f: anyfile); external name 'pasc_close';
procedure Flush(var f: anyfile); external name 'pasc_flush';
procedure Erase(var f: anyfile); external name 'pasc_erase';
procedure Rename(var f: anyfile; const name: ansistring);
procedure Seek(var f: anyfile; position: int64); external name 'pasc_seek';
function FilePos(var f: anyfile): int64; external name 'pasc_file_position';
function FileSize(var f: anyfile): int64; external name 'pasc_file_size';
procedure Truncate(var f: anyfile); external name 'pasc_truncate';
procedure BlockRead(var f: anyfile; var data; count: int64);
procedure BlockRead(var f: anyfile; var data; count: int64; var done: int64);
procedure BlockRead(var f: anyfile; var data; count: int64; var done: longint);
procedure BlockRead(var f: anyfile; var data; count: int64; var done: longword);
procedure BlockRead(var f: anyfile; var data; count: int64; var done: smallint);
procedure BlockRead(var f: anyfile; var data; count: int64; var done: word);
procedure BlockWrite(var f: anyfile; const data; count: int64);
procedure BlockWrite(var f: anyfile; const data; count: int64; var done: int64);
procedure BlockWrite(var f: anyfile; const data; count: int64; var done: longint);
procedure BlockWrite(var f: anyfile; const data; count: int64; var done: longword);
procedure BlockWrite(var f: anyfile; const data; count: int64; var done: smallint);
procedure BlockWrite(var f: anyfile; const data; count: int64; var done: word);
function SeekEof: boolean;
function SeekEof(var f: text): boolean; external name 'pasc_seek_eof';
function SeekEoln: boolean;
function SeekEoln(var f: text): boolean; external name 'pasc_seek_eoln';
procedure SetTextBuf(var f: text; var buffer; size: int64 = 0);
function IOResult: word; external name 'pasc_io_result';

{ Memory }
procedure GetMem(var p: pointer; size: int64);
function GetMem(size: int64): pointer; external name 'pasc_get_memory';
function AllocMem(size: int64): pointer;
function ReallocMem(var p: pointer; size: int64): pointer;
procedure FreeMem(p: pointer; size: int64 = 0); external name 'pasc_free_memory';
procedure Mark(var p: pointer);
procedure Release(p: pointer); external name 'pasc_release';
procedure Move(const source; var target; count: int64); external name 'pasc_move_bytes';
procedure FillChar(var x; count, value: int64); external name 'pasc_fill_bytes';
procedure FillChar(var x; count: int64; value: char); external name 'pasc_fill_bytes';
procedure FillChar(var x; count: int64; value: boolean); external name 'pasc_fill_bytes';
procedure FillByte(var x; count, value: int64); external name 'pasc_fill_bytes';
procedure FillWord(var x; count, value: int64);
procedure FillDWord(var x; count, value: int64);
procedure FillQWord(var x; count: int64; value: qword);
function CompareByte(const a, b; count: int64): int64;

{ Strings }
function Copy(c: char; index: int64; count: int64 = 1): shortstring;
function Copy(const s: shortstring; index: int64; count: int64 = high(int64)): shortstring;
function Copy(const s: ansistring; index: int64; count: int64 = high(int64)): ansistring;
function Pos(const part, s: shortstring; from: int64 = 1): int64;
function Pos(const part, s: ansistring; from: int64 = 1): int64;
function Pos(part: char; const s: shortstring; from: int64 = 1): int64;
function Pos(part: char; const s: ansistring; from: int64 = 1): int64;
procedure Delete(var s: openstring; index, count: int64);
procedure Delete(var s: ansistring; index, count: int64);
procedure Insert(part: shortstring; var s: openstring; index: int64);
procedure Insert(part: ansistring; var s: ansistring; index: int64);
function UpCase(c: char): char;
function UpCase(const s: ansistring): ansistring;
function LowerCase(c: char): char;
function LowerCase(const s: ansistring): ansistring;
function StringOfChar(c: char; count: int64): ansistring;
function Space(count: byte): shortstring;
function BinStr(value: longint; digits: byte): shortstring;
function BinStr(value: int64; digits: byte): shortstring;
function BinStr(value: qword; digits: byte): shortstring;
function OctStr(value: longint; digits: byte): shortstring;
function OctStr(value: int64; digits: byte): shortstring;
function OctStr(value: qword; digits: byte): shortstring;
function HexStr(value: longint; digits: byte): shortstring;
function HexStr(value: int64; digits: byte): shortstring;
function HexStr(value: qword; digits: byte): shortstring;
function StrLen(s: pchar): int64;
function StrPas(s: pchar): ansistring;
procedure SetString(var s: openstring; characters: pchar; count: int64);
procedure SetString(var s: ansistring; characters: pchar; count: int64);

{ Numbers }
function Int(x: extended): extended;
function Frac(x: extended): extended;
function Lo(x: byte): byte;
function Lo(x: smallint): byte;
function Lo(x: word): byte;
function Lo(x: longint): word;
function Lo(x: longword): word;
function Lo(x: int64): longword;
function Lo(x: qword): longword;
function Hi(x: byte): byte;
function Hi(x: smallint): byte;
function Hi(x: word): byte;
function Hi(x: longint): word;
function Hi(x: longword): word;
function Hi(x: int64): longword;
function Hi(x: qword): longword;
function Swap(x: smallint): smallint;
function Swap(x: word): word;
function Swap(x: longint): longint;
function Swap(x: longword): longword;
function Swap(x: int64): int64;
function Swap(x: qword): qword;
function SarLongint(x: longint; places: byte = 1): longint;
function SarInt64(x: int64; places: byte = 1): int64;
function PopCnt(x: byte): byte;
function PopCnt(x: word): word;
function PopCnt(x: longword): longword;
function PopCnt(x: qword): qword;
procedure Randomize;
function Random: extended;
function Random(limit: longint): longint;
function Random(limit: int64): int64;

{ The process }
function ParamCount: longint; external name 'pasc_argument_count';
function ParamStr(index: longint): ansistring;
procedure Halt(status: longint = 0); external name 'pasc_exit';
procedure RunError(code: word = 0);
procedure Assert(condition: boolean; const message: ansistring = '');

implementation

procedure FileAssign(var f: anyfile; name: pointer; size: int64); external name 'pasc_file_assign';
procedure FileRename(var f: anyfile; name: pointer; size: int64); external name 'pasc_rename';
procedure FileBlockSize(var f: anyfile; size: int64); external name 'pasc_file_block_size';
procedure FileReset(var f: anyfile); external name 'pasc_reset';
procedure SetFileMode(mode: int64); external name 'pasc_file_mode';
procedure FileRewrite(var f: anyfile); external name 'pasc_rewrite';
function FileRead(var f: anyfile; var data; count: int64): int64; external name 'pasc_block_read';
function FileWrite(var f: anyfile; const data; count: int64): int64;
  external name 'pasc_block_write';
procedure FileFail(var f: anyfile; code: int64; message: pchar; size: int64);
  external name 'pasc_io_fail';
function HeapResize(p: pointer; size: int64): pointer; external name 'pasc_resize_memory';
function HeapMark: pointer; external name 'pasc_mark';
function Compare(const a; aSize: int64; const b; bSize: int64): int64; external name 'pasc_compare';
function Find(part: pchar; partSize: int64; s: pchar; size: int64): int64;
  external name 'pasc_find';
function CLength(s: pchar; limit: int64): int64; external name 'pasc_c_length';
function NewString(s: pchar; size: int64): ansistring; external name 'pasc_string_new';
function ValInteger(s: pointer; size: int64): int64; external name 'pasc_val_integer';
function ValUnsigned(s: pointer; size: int64): qword; external name 'pasc_val_unsigned';
function ValDouble(s: pointer; size: int64): double; external name 'pasc_val_real';
function ValCode: longint; external name 'pasc_val_code';
function Entropy: int64; external name 'pasc_entropy';
procedure RandomSeed(seed: int64); external name 'pasc_random_seed';
function RandomNext: int64; external name 'pasc_random_next';
function Argument(index: int64): pchar; external name 'pasc_argument';
function Executable: ansistring; external name 'pasc_executable';
procedure Fail(cause: int64; message: pointer; size: int64); external name 'pasc_fail';

procedure Assign(var f: anyfile; const name: ansistring);
begin FileAssign(f, pointer(name), length(name)) end;

procedure AssignFile(var f: anyfile; const name: ansistring);
begin Assign(f, name) end;

{ The compiler calls this before its own reset. }
procedure PassFileMode;
begin SetFileMode(FileMode) end;

procedure Reset(var f: anyfile; const name: ansistring);
begin Assign(f, name); PassFileMode; FileReset(f) end;

procedure Reset(var f: anyfile; blockSize: int64);
begin FileBlockSize(f, blockSize); PassFileMode; FileReset(f) end;

procedure Rewrite(var f: anyfile; const name: ansistring);
begin Assign(f, name); FileRewrite(f) end;

procedure Rewrite(var f: anyfile; blockSize: int64);
begin FileBlockSize(f, blockSize); FileRewrite(f) end;

procedure Rename(var f: anyfile; const name: ansistring);
begin FileRename(f, pointer(name), length(name)) end;

procedure BlockRead(var f: anyfile; var data; count: int64);
const pastEnd = 100; message = 'read past the end of';
begin
  if FileRead(f, data, count) < count then FileFail(f, pastEnd, message, length(message))
end;

procedure BlockRead(var f: anyfile; var data; count: int64; var done: int64);
begin done := FileRead(f, data, count) end;

procedure BlockRead(var f: anyfile; var data; count: int64; var done: longint);
begin done := FileRead(f, data, count) end;

procedure BlockRead(var f: anyfile; var data; count: int64; var done: longword);
begin done := FileRead(f, data, count) end;

procedure BlockRead(var f: anyfile; var data; count: int64; var done: smallint);
begin done := FileRead(f, data, count) end;

procedure BlockRead(var f: anyfile; var data; count: int64; var done: word);
begin done := FileRead(f, data, count) end;

procedure BlockWrite(var f: anyfile; const data; count: int64);
begin FileWrite(f, data, count) end;

procedure BlockWrite(var f: anyfile; const data; count: int64; var done: int64);
begin done := FileWrite(f, data, count) end;

procedure BlockWrite(var f: anyfile; const data; count: int64; var done: longint);
begin done := FileWrite(f, data, count) end;

procedure BlockWrite(var f: anyfile; const data; count: int64; var done: longword);
begin done := FileWrite(f, data, count) end;

procedure BlockWrite(var f: anyfile; const data; count: int64; var done: smallint);
begin done := FileWrite(f, data, count) end;

procedure BlockWrite(var f: anyfile; const data; count: int64; var done: word);
begin done := FileWrite(f, data, count) end;

function SeekEof: boolean;
begin Result := SeekEof(input) end;

function SeekEoln: boolean;
begin Result := SeekEoln(input) end;

{ Every file already has a large buffer. }
procedure SetTextBuf(var f: text; var buffer; size: int64);
begin end;

procedure GetMem(var p: pointer; size: int64);
begin p := GetMem(size) end;

function AllocMem(size: int64): pointer;
begin Result := GetMem(size); FillByte(PByte(Result)^, size, 0) end;

function ReallocMem(var p: pointer; size: int64): pointer;
begin p := HeapResize(p, size); Result := p end;

procedure Mark(var p: pointer);
begin p := HeapMark end;

{ Repeats the first bytes of a value, doubling the part that is filled. }
procedure FillPattern(target: pchar; total: int64; value: qword; size: int64);
begin
  if total > 0 then Move(value, target^, size);
  while size < total do begin
    if 2 * size <= total then Move(target^, target[size], size)
    else Move(target^, target[size], total - size);
    size := 2 * size
  end
end;

procedure FillWord(var x; count, value: int64);
begin FillPattern(@x, 2 * count, value, 2) end;

procedure FillDWord(var x; count, value: int64);
begin FillPattern(@x, 4 * count, value, 4) end;

procedure FillQWord(var x; count: int64; value: qword);
begin FillPattern(@x, 8 * count, value, 8) end;

function CompareByte(const a, b; count: int64): int64;
var i: int64;
begin
  if (count <= 0) or (Compare(a, count, b, count) = 0) then exit(0);
  i := 0;
  while PByte(@a)[i] = PByte(@b)[i] do inc(i);
  Result := PByte(@a)[i] - PByte(@b)[i]
end;

function Clamp(value, least, most: int64): int64;
begin
  Result := value;
  if Result > most then Result := most;
  if Result < least then Result := least
end;

function Copy(c: char; index, count: int64): shortstring;
begin if (index = 1) and (count > 0) then Result := c else Result := '' end;

function Copy(const s: shortstring; index, count: int64): shortstring;
begin
  if index < 1 then index := 1;
  count := Clamp(count, 0, length(s) - index + 1);
  Move(s[index], Result[1], count);
  Result[0] := chr(count)
end;

function Copy(const s: ansistring; index, count: int64): ansistring;
begin
  if index < 1 then index := 1;
  Result := NewString(@pchar(s)[index - 1], Clamp(count, 0, length(s) - index + 1))
end;

function FindFrom(part: pchar; partSize: int64; s: pchar; size, from: int64): int64;
begin
  if (from < 1) or (from > size) then exit(0);
  Result := Find(part, partSize, @s[from - 1], size - from + 1);
  if Result > 0 then inc(Result, from - 1)
end;

function Pos(const part, s: shortstring; from: int64): int64;
begin Result := FindFrom(@part[1], length(part), @s[1], length(s), from) end;

function Pos(const part, s: ansistring; from: int64): int64;
begin Result := FindFrom(pchar(part), length(part), pchar(s), length(s), from) end;

function Pos(part: char; const s: shortstring; from: int64): int64;
begin Result := FindFrom(@part, 1, @s[1], length(s), from) end;

function Pos(part: char; const s: ansistring; from: int64): int64;
begin Result := FindFrom(@part, 1, pchar(s), length(s), from) end;

procedure Delete(var s: openstring; index, count: int64);
begin
  count := Clamp(count, 0, length(s) - index + 1);
  if (index < 1) or (count = 0) then exit;
  Move(s[index + count], s[index], length(s) - index + 1 - count);
  s[0] := chr(length(s) - count)
end;

procedure Delete(var s: ansistring; index, count: int64);
begin
  count := Clamp(count, 0, length(s) - index + 1);
  if (index < 1) or (count = 0) then exit;
  Move(pchar(s)[index - 1 + count], s[index], length(s) - index + 1 - count);
  setlength(s, length(s) - count)
end;

procedure Insert(part: shortstring; var s: openstring; index: int64);
var size, count: int64;
begin
  index := Clamp(index, 1, length(s) + 1);
  size := Clamp(length(s) + length(part), 0, high(s));
  count := Clamp(length(part), 0, size - index + 1);
  Move(s[index], s[index + count], size - index + 1 - count);
  Move(part[1], s[index], count);
  s[0] := chr(size)
end;

procedure Insert(part: ansistring; var s: ansistring; index: int64);
var rest: int64;
begin
  index := Clamp(index, 1, length(s) + 1) - 1;
  rest := length(s) - index;
  setlength(s, length(s) + length(part));
  Move(pchar(s)[index], pchar(s)[index + length(part)], rest);
  Move(pchar(part)^, pchar(s)[index], length(part))
end;

function UpCase(c: char): char;
begin
  if (c >= 'a') and (c <= 'z') then Result := chr(ord(c) - 32) else Result := c
end;

function LowerCase(c: char): char;
begin
  if (c >= 'A') and (c <= 'Z') then Result := chr(ord(c) + 32) else Result := c
end;

function UpCase(const s: ansistring): ansistring;
var i: int64;
begin
  Result := NewString(pchar(s), length(s));
  for i := 0 to length(s) - 1 do pchar(Result)[i] := UpCase(pchar(Result)[i])
end;

function LowerCase(const s: ansistring): ansistring;
var i: int64;
begin
  Result := NewString(pchar(s), length(s));
  for i := 0 to length(s) - 1 do pchar(Result)[i] := LowerCase(pchar(Result)[i])
end;

function StringOfChar(c: char; count: int64): ansistring;
begin setlength(Result, count); FillChar(pchar(Result)^, count, c) end;

function Space(count: byte): shortstring;
begin Result := StringOfChar(' ', count) end;

function DigitsOf(value: int64; digits, bits: byte): shortstring;
const glyphs: array[0..15] of char = '0123456789ABCDEF';
var i: longint;
begin
  Result[0] := chr(digits);
  for i := digits downto 1 do begin
    Result[i] := glyphs[value and (1 shl bits - 1)];
    value := value shr bits
  end
end;

function BinStr(value: longint; digits: byte): shortstring;
begin Result := DigitsOf(longword(value), digits, 1) end;

function BinStr(value: int64; digits: byte): shortstring;
begin Result := DigitsOf(value, digits, 1) end;

function BinStr(value: qword; digits: byte): shortstring;
begin Result := DigitsOf(int64(value), digits, 1) end;

function OctStr(value: longint; digits: byte): shortstring;
begin Result := DigitsOf(longword(value), digits, 3) end;

function OctStr(value: int64; digits: byte): shortstring;
begin Result := DigitsOf(value, digits, 3) end;

function OctStr(value: qword; digits: byte): shortstring;
begin Result := DigitsOf(int64(value), digits, 3) end;

function HexStr(value: longint; digits: byte): shortstring;
begin Result := DigitsOf(longword(value), digits, 4) end;

function HexStr(value: int64; digits: byte): shortstring;
begin Result := DigitsOf(value, digits, 4) end;

function HexStr(value: qword; digits: byte): shortstring;
begin Result := DigitsOf(int64(value), digits, 4) end;

function StrLen(s: pchar): int64;
begin Result := CLength(s, high(int64)) end;

function StrPas(s: pchar): ansistring;
begin Result := NewString(s, StrLen(s)) end;

procedure SetString(var s: openstring; characters: pchar; count: int64);
begin
  count := Clamp(count, 0, high(s));
  if characters <> nil then Move(characters^, s[1], count);
  s[0] := chr(count)
end;

procedure SetString(var s: ansistring; characters: pchar; count: int64);
begin
  if (characters = nil) or (count < 0) then s := StringOfChar(#0, count)
  else s := NewString(characters, count)
end;

{ The compiler builds val from one of the next four, and ParseFault. }
var lastFault: longint;

{ A numeral in another base is a bit pattern, of which the variable takes its size. }
function ParseInteger(const s: ansistring; size: int64): int64;
var c: char; spare: byte;
begin
  Result := ValInteger(pointer(s), length(s));
  lastFault := ValCode;
  spare := 64 - 8 * size;
  if Result > high(int64) shr spare then
    for c in s do
      if c in ['$', 'x', 'X', '&', '%'] then Result := SarInt64(Result shl spare, spare)
end;

function ParseUnsigned(const s: ansistring): qword;
begin Result := ValUnsigned(pointer(s), length(s)); lastFault := ValCode end;

function ParseReal(const s: ansistring): double;
begin Result := ValDouble(pointer(s), length(s)); lastFault := ValCode end;

{ The members are listed as ' red=0 green=1 '. }
function ParseName(const s, members: ansistring): int64;
var first, place: int64;
begin
  first := 1;
  while (first <= length(s)) and (s[first] = ' ') do inc(first);
  place := Pos(UpCase(' ' + Copy(s, first) + '='), UpCase(members));
  if (place = 0) or (Pos('=', s) > 0) then begin lastFault := length(s) + 1; exit(0) end;
  place := Pos('=', members, place) + 1;
  Result := ParseInteger(Copy(members, place, Pos(' ', members, place) - place), sizeof(Result))
end;

function ParseFault: longint;
begin Result := lastFault end;

function Int(x: extended): extended;
const alwaysWhole = 4503599627370496.0;
begin
  if abs(x) < alwaysWhole then Result := trunc(x) else Result := x
end;

function Frac(x: extended): extended;
begin Result := x - Int(x) end;

function Lo(x: byte): byte; begin Result := x and $F end;
function Lo(x: smallint): byte; begin Result := byte(x) end;
function Lo(x: word): byte; begin Result := byte(x) end;
function Lo(x: longint): word; begin Result := word(x) end;
function Lo(x: longword): word; begin Result := word(x) end;
function Lo(x: int64): longword; begin Result := longword(x) end;
function Lo(x: qword): longword; begin Result := longword(x) end;
function Hi(x: byte): byte; begin Result := x shr 4 end;
function Hi(x: smallint): byte; begin Result := byte(x shr 8) end;
function Hi(x: word): byte; begin Result := x shr 8 end;
function Hi(x: longint): word; begin Result := word(x shr 16) end;
function Hi(x: longword): word; begin Result := x shr 16 end;
function Hi(x: int64): longword; begin Result := x shr 32 end;
function Hi(x: qword): longword; begin Result := x shr 32 end;
function Swap(x: smallint): smallint; begin Result := smallint(Lo(x) * $100 + Hi(x)) end;
function Swap(x: word): word; begin Result := Lo(x) * $100 + Hi(x) end;
function Swap(x: longint): longint; begin Result := longint(Lo(x) * $10000 + Hi(x)) end;
function Swap(x: longword): longword; begin Result := Lo(x) * $10000 + Hi(x) end;
function Swap(x: int64): int64; begin Result := x shl 32 or x shr 32 end;
function Swap(x: qword): qword; begin Result := x shl 32 or x shr 32 end;

function SarLongint(x: longint; places: byte): longint;
begin Result := SarInt64(x, places and 31) end;

function SarInt64(x: int64; places: byte): int64;
begin
  if x < 0 then Result := not ((not x) shr places) else Result := x shr places
end;

function PopCnt(x: byte): byte; begin Result := PopCnt(qword(x)) end;
function PopCnt(x: word): word; begin Result := PopCnt(qword(x)) end;
function PopCnt(x: longword): longword; begin Result := PopCnt(qword(x)) end;

function PopCnt(x: qword): qword;
begin
  Result := 0;
  while x <> 0 do begin x := x and (x - 1); inc(Result) end
end;

var
  { What RandSeed held when the generator last looked, if it has. }
  seedSeen: longword;
  seeded: boolean;

function RandomBits: int64;
begin
  if not seeded or (RandSeed <> seedSeen) then begin
    RandomSeed(RandSeed);
    { Changed, so that assigning the same seed again starts over. }
    RandSeed := not RandSeed;
    seedSeen := RandSeed;
    seeded := true
  end;
  Result := RandomNext
end;

procedure Randomize;
begin RandSeed := longword(Entropy) end;

function Random: extended;
begin Result := RandomBits / 4294967296 end;

function Random(limit: longint): longint;
begin Result := longint((RandomBits * (limit + ord(limit < 0))) shr 32) end;

function Random(limit: int64): int64;
begin
  Result := RandomBits;
  Result := Result or ((RandomBits and $7FFFFFFF) shl 32);
  if limit = 0 then Result := 0 else Result := Result mod limit
end;

function ParamStr(index: longint): ansistring;
begin if index = 0 then Result := Executable else Result := StrPas(Argument(index)) end;

procedure Stop(const message: ansistring);
const otherCause = 8;
begin Fail(otherCause, pointer(message), length(message)) end;

procedure RunError(code: word);
var number: shortstring;
begin str(code, number); Stop('run-time error ' + number) end;

procedure Assert(condition: boolean; const message: ansistring);
begin
  if condition then exit;
  if message = '' then Stop('assertion failed') else Stop('assertion failed: ' + message)
end;

end.
