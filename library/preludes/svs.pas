{ What SVS Pascal predeclares beyond the built-in routines. Section numbers are its manual's. }
unit svs;

interface

type
  { These two are named so that no program is likely to meet them. }
  SvsBuffering = (buffered, unbuffered);
  SvsClosing = (normal, lock, purge, crunch);

var
  argc: integer;
  argv: array [1..32767] of ^shortstring;

{ Files: chapter 6 }
procedure reset(var f: anyfile; const name: shortstring; option: SvsBuffering = buffered);
procedure rewrite(var f: anyfile; const name: shortstring; option: SvsBuffering = buffered);
procedure close(var f: anyfile; option: SvsClosing = normal);
procedure seek(var f: anyfile; position: longint);
function blockread(var f: file; var target; blocks: integer; first: longint = -1): integer;
function blockwrite(var f: file; var source; blocks: integer; first: longint = -1): integer;
function ioresult: integer;
procedure gotoxy(column, row: integer);

{ Strings: 8.1 }
function copy(const source: shortstring; index, size: integer): shortstring;
function pos(const pattern, source: shortstring): integer;
procedure delete(var target: openstring; index, size: integer);
procedure insert(const source: shortstring; var target: openstring; index: integer);
function scaneq(limit: integer; wanted: char; var start): integer;
function scanne(limit: integer; skipped: char; var start): integer;

{ The heap: 8.2 }
procedure mark(var top: pointer);
procedure release(top: pointer);
function memavail: longint;

{ Reals: 8.3, 8.4 }
function pwroften(exponent: integer): real;
function isnan(x: double): boolean;
function isinf(x: double): boolean;
function isnum(x: double): boolean;

{ Bytes: 8.7 }
procedure moveleft(var source, target; count: longint);
procedure moveright(var source, target; count: longint);
procedure fillchar(var target; count: longint; value: char);

{ Programs: 8.8 }
procedure halt(status: integer = 0);
function call(const path: shortstring; var source, target: anyfile; var words; count: integer): integer;

implementation

const
  RangeCause = 3;

type
  Bytes = ^byte;

procedure Assign(var f: anyfile; const name; length: int64); external name 'pasc_file_assign';
procedure OpenToRead(var f: anyfile); external name 'pasc_reset';
procedure OpenToWrite(var f: anyfile); external name 'pasc_rewrite';
procedure Unbuffer(var f: anyfile); external name 'pasc_file_unbuffer';
function IsOpen(var f: anyfile): boolean; external name 'pasc_file_is_open';
procedure CloseFile(var f: anyfile); external name 'pasc_close';
procedure Discard(var f: anyfile); external name 'pasc_erase';
procedure Truncate(var f: anyfile); external name 'pasc_truncate';
procedure SeekFile(var f: anyfile; position: int64); external name 'pasc_seek';
function ReadBlocks(var f: anyfile; var target; count: int64): int64; external name 'pasc_block_read';
function WriteBlocks(var f: anyfile; const source; count: int64): int64; external name 'pasc_block_write';
function LastResult: int64; external name 'pasc_io_result';
function HeapTop: pointer; external name 'pasc_mark';
procedure SetHeapTop(top: pointer); external name 'pasc_release';
function HeapAvailable: int64; external name 'pasc_heap_available';
procedure MoveBytes(const source; var target; count: int64); external name 'pasc_move_bytes';
procedure FillBytes(var target; count, value: int64); external name 'pasc_fill_bytes';
function ArgumentCount: int64; external name 'pasc_argument_count';
{ The command line lies beyond the reach of a 4-byte pointer, so its addresses are integers. }
function Argument(index: int64): int64; external name 'pasc_argument';
function CLength(text, limit: int64): int64; external name 'pasc_c_length';
procedure SetString(var target: openstring; text, length: int64); external name 'pasc_short_assign';
procedure Stop(status: int64); external name 'pasc_exit';
procedure Fail(cause: int64; const message; length: int64); external name 'pasc_fail';
function Spawn(const words; length: int64; var source, target: anyfile): int64; external name 'pasc_spawn';

procedure reset(var f: anyfile; const name: shortstring; option: SvsBuffering);
begin
  Assign(f, name[1], length(name));
  OpenToRead(f);
  if option = unbuffered then Unbuffer(f)
end;

procedure rewrite(var f: anyfile; const name: shortstring; option: SvsBuffering);
begin
  Assign(f, name[1], length(name));
  OpenToWrite(f);
  if option = unbuffered then Unbuffer(f)
end;

procedure close(var f: anyfile; option: SvsClosing);
begin
  if not IsOpen(f) then exit;
  if option = crunch then Truncate(f);
  CloseFile(f);
  if option = purge then Discard(f)
end;

procedure seek(var f: anyfile; position: longint);
begin
  SeekFile(f, position)
end;

function blockread(var f: file; var target; blocks: integer; first: longint): integer;
begin
  if first <> -1 then SeekFile(f, first);
  result := ReadBlocks(f, target, blocks)
end;

function blockwrite(var f: file; var source; blocks: integer; first: longint): integer;
begin
  if first <> -1 then SeekFile(f, first);
  result := WriteBlocks(f, source, blocks)
end;

function ioresult: integer;
begin
  result := LastResult
end;

procedure gotoxy(column, row: integer);
begin
  write(#27'[', row + 1, ';', column + 1, 'H')
end;

{ How many of `size` characters from `index` a string of this length has. }
function Present(length, index, size: longint): longint;
begin
  if (index < 1) or (index > length) or (size < 1) then result := 0
  else if index + size > length then result := length - index + 1
  else result := size
end;

function copy(const source: shortstring; index, size: integer): shortstring;
begin
  size := Present(length(source), index, size);
  if size > 0 then MoveBytes(source[index], result[1], size);
  setlength(result, size)
end;

function pos(const pattern, source: shortstring): integer;
var
  skipped, matched: longint;
begin
  for skipped := 0 to length(source) - length(pattern) do
  begin
    matched := 0;
    while (matched < length(pattern)) and (source[skipped + matched + 1] = pattern[matched + 1]) do
      inc(matched);
    if matched = length(pattern) then exit(skipped + 1)
  end;
  result := 0
end;

procedure delete(var target: openstring; index, size: integer);
begin
  if Present(length(target), index, size) > 0 then
    target := copy(target, 1, index - 1) + copy(target, index + Present(length(target), index, size), 255)
end;

procedure insert(const source: shortstring; var target: openstring; index: integer);
begin
  if (index >= 1) and (index <= length(target)) then
    target := copy(target, 1, index - 1) + source + copy(target, index, 255)
end;

{ The offset of the first byte from `start` whose likeness to `value` is `like`, or else `limit`. }
function Scan(limit: longint; value: byte; like: boolean; start: Bytes): longint;
begin
  result := 0;
  while (result <> limit) and ((start[result] = value) <> like) do
    if limit < 0 then dec(result) else inc(result)
end;

function scaneq(limit: integer; wanted: char; var start): integer;
begin
  result := Scan(limit, ord(wanted), true, @start)
end;

function scanne(limit: integer; skipped: char; var start): integer;
begin
  result := Scan(limit, ord(skipped), false, @start)
end;

procedure mark(var top: pointer);
begin
  top := HeapTop
end;

procedure release(top: pointer);
begin
  SetHeapTop(top)
end;

function memavail: longint;
begin
  result := HeapAvailable
end;

function pwroften(exponent: integer): real;
var
  power: double;
  step: longint;
  message: shortstring;
begin
  if (exponent < 0) or (exponent > 38) then
  begin
    str(exponent, message);
    message := 'exponent ' + message + ' of pwroften is outside 0..38';
    Fail(RangeCause, message[1], length(message))
  end;
  power := 1;
  for step := 1 to exponent do power := power * 10;
  result := power
end;

function isnan(x: double): boolean;
begin
  result := x <> x
end;

function isinf(x: double): boolean;
begin
  result := not isnan(x) and not isnum(x)
end;

function isnum(x: double): boolean;
begin
  result := x - x = 0
end;

{ Programs rely on a move over its own source repeating the first bytes, which MoveBytes avoids. }
procedure moveleft(var source, target; count: longint);
var
  offset: longint;
begin
  if (Bytes(@target) <= Bytes(@source)) or (Bytes(@target) >= Bytes(@source) + count) then
    MoveBytes(source, target, count)
  else
    for offset := 0 to count - 1 do Bytes(@target)[offset] := Bytes(@source)[offset]
end;

procedure moveright(var source, target; count: longint);
var
  offset: longint;
begin
  if (Bytes(@source) <= Bytes(@target)) or (Bytes(@source) >= Bytes(@target) + count) then
    MoveBytes(source, target, count)
  else
    for offset := count - 1 downto 0 do Bytes(@target)[offset] := Bytes(@source)[offset]
end;

procedure fillchar(var target; count: longint; value: char);
begin
  FillBytes(target, count, ord(value))
end;

procedure halt(status: integer);
begin
  Stop(status)
end;

function call(const path: shortstring; var source, target: anyfile; var words; count: integer): integer;
var
  list: array [1..32767] of ^shortstring absolute words;
  command: ansistring;
  index: longint;
begin
  command := path + #0;
  for index := 1 to count do command := command + list[index]^ + #0;
  result := Spawn(command[1], length(command), source, target)
end;

begin
  while (argc <= ArgumentCount) and (argc < high(argv)) do
  begin
    inc(argc);
    new(argv[argc]);
    SetString(argv[argc]^, Argument(argc - 1), CLength(Argument(argc - 1), 255))
  end
end.
