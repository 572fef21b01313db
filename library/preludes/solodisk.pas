{ Solo's disk, kept in a directory. A file is handled whole, as an image of its pages.

  Only the directory itself is written. Its folders ASCII, SEQCODE, CONCODE and SCRATCH are
  searched after it, and give their files those kinds. }
unit solodisk;

interface

const
  PageLength = 512;
  NL = #10;
  EM = #25;

type
  FileKind = (Empty, Scratch, Ascii, SeqCode, ConCode);

  { Where a name leads. If its kind is Empty, the path is where such a file would be made. }
  Place = record
    name, path: ansistring;
    kind: FileKind;
    isProtected, isInFolder: boolean
  end;

const
  KindNames: array [Scratch..ConCode] of ansistring = ('SCRATCH', 'ASCII', 'SEQCODE', 'CONCODE');

function Capitals(const text: ansistring): ansistring;
function Position(wanted: char; const text: ansistring): int64;
function Part(const text: ansistring; first, count: int64): ansistring;
{ The text with zeros up to the end of its last page. }
function Paged(const text: ansistring): ansistring;
{ The text before its EM. }
function BeforeEnd(const text: ansistring): ansistring;

{ Lets a name stand for a path of any length. }
procedure Alias(const name, path: ansistring);
function Locate(const name: ansistring): Place;
{ Every name in the directory and its folders, each followed by `/`. }
function DiskNames: ansistring;

{ Each of these gives the reason that it failed, or nothing. }
function Load(const where: Place; var image: ansistring): ansistring;
function StorePage(const where: Place; index: int64; const block): ansistring;
function Store(const where: Place; const image: ansistring; kind: FileKind): ansistring;
function Remove(const where: Place): ansistring;
function Rename(const where, target: Place): ansistring;
function Protect(const where: Place; isProtected: boolean): ansistring;

implementation

type
  Status = (Absent, Writable, ReadOnly, NotAFile);

var
  aliases: array of record name, path: ansistring end;

function PathStatus(const path: ansistring): Status; external name 'pasc_path_status';
function PathSize(const path: ansistring): int64; external name 'pasc_path_size';
function PathProtect(const path: ansistring; isProtected: boolean): int64; external name 'pasc_path_protect';
function PathRemove(const path: ansistring): int64; external name 'pasc_path_remove';
function PathRename(const path, newPath: ansistring): int64; external name 'pasc_path_rename';
function PathRead(const path, target: ansistring; count: int64): int64; external name 'pasc_path_read';
function PathPatch(const path: ansistring; offset: int64; const source; count: int64): int64;
  external name 'pasc_path_patch';
function PathReplace(const path, source: ansistring; count: int64): int64; external name 'pasc_path_replace';
function DirectoryNames(const path: ansistring): ansistring; external name 'pasc_directory_names';
function ErrorText(number: int64): ansistring; external name 'pasc_error_text';
function Environment(const name: ansistring; length: int64): pointer; external name 'pasc_environment';
function CLength(text: pointer; limit: int64): int64; external name 'pasc_c_length';
function NewString(const text; length: int64): ansistring; external name 'pasc_string_new';

{ The text with the letters from `first` moved to those from `target`. }
function Recased(const text: ansistring; first, target: char): ansistring;
var
  index: int64;
begin
  result := text;
  for index := 1 to length(text) do
    if (text[index] >= first) and (ord(text[index]) < ord(first) + 26) then
      result[index] := chr(ord(text[index]) - ord(first) + ord(target))
end;

function Capitals(const text: ansistring): ansistring;
begin
  result := Recased(text, 'a', 'A')
end;

function Position(wanted: char; const text: ansistring): int64;
var
  index: int64;
begin
  for index := 1 to length(text) do
    if text[index] = wanted then exit(index);
  result := 0
end;

function Part(const text: ansistring; first, count: int64): ansistring;
begin
  if count > length(text) - first + 1 then count := length(text) - first + 1;
  if count > 0 then result := NewString(text[first], count) else result := ''
end;

function Paged(const text: ansistring): ansistring;
begin
  result := text;
  setlength(result, (length(text) + PageLength - 1) div PageLength * PageLength)
end;

function BeforeEnd(const text: ansistring): ansistring;
begin
  result := Part(text, 1, Position(EM, text + EM) - 1)
end;

function Directory: ansistring;
const
  Variable = 'SOLO_DISK';
var
  value: pointer;
begin
  value := Environment(Variable, length(Variable));
  result := NewString(value^, CLength(value, maxlongint));
  if result = '' then result := '.';
  result := result + '/'
end;

function Outcome(const where: Place; number: int64): ansistring;
begin
  if number = 0 then result := '' else result := where.name + ': ' + ErrorText(number)
end;

function FirstPage(const path: ansistring): ansistring;
var
  size: int64;
begin
  size := PathSize(path);
  if size > PageLength then size := PageLength;
  result := '';
  setlength(result, size);
  PathRead(path, result, size)
end;

{ One of this machine's programs, perhaps the one that is running, must not be replaced. }
function IsExecutable(const path: ansistring): boolean;
begin
  result := Part(FirstPage(path), 1, 4) = #127'ELF'
end;

{ Completes `where` if there is a file at the path. }
function Finds(const path: ansistring; var where: Place): boolean;
begin
  result := PathStatus(path) in [Writable, ReadOnly];
  if not result then exit;
  where.path := path;
  where.isProtected := (PathStatus(path) = ReadOnly) or IsExecutable(path);
  if Position(#0, BeforeEnd(FirstPage(path))) = 0 then where.kind := Ascii else where.kind := Scratch
end;

function FindsInAnyCase(const folder: ansistring; var where: Place): boolean;

  function FindsAs(const name: ansistring): boolean;
  begin
    result := not IsExecutable(folder + name) and Finds(folder + name, where)
  end;

begin
  result := Finds(folder + where.name, where)
    or FindsAs(Capitals(where.name)) or FindsAs(Recased(where.name, 'A', 'a'))
end;

procedure Alias(const name, path: ansistring);
begin
  setlength(aliases, length(aliases) + 1);
  aliases[high(aliases)].name := name;
  aliases[high(aliases)].path := path
end;

function Locate(const name: ansistring): Place;
var
  index: int64;
  kind: FileKind;
begin
  result.name := name;
  result.path := '';
  result.kind := Empty;
  result.isProtected := false;
  result.isInFolder := false;
  for index := 0 to high(aliases) do
    if aliases[index].name = name then
    begin
      result.name := aliases[index].path;
      if Position('/', result.name) > 0 then result.path := result.name
      else result.path := Directory + result.name;
      Finds(result.path, result);
      exit
    end;
  { A name that a program makes up stays within the directory. }
  if (name = '') or (Position('/', name) > 0) then exit;
  result.path := Directory + name;
  if FindsInAnyCase(Directory, result) then exit;
  for kind := Scratch to ConCode do
    if FindsInAnyCase(Directory + KindNames[kind] + '/', result) then
    begin
      result.kind := kind;
      result.isProtected := false;
      result.isInFolder := true;
      exit
    end
end;

function DiskNames: ansistring;
var
  kind: FileKind;
begin
  result := DirectoryNames(Directory);
  for kind := Scratch to ConCode do result := result + DirectoryNames(Directory + KindNames[kind])
end;

function Missing(const where: Place): ansistring;
begin
  result := where.name + ' is not a file on the disk'
end;

function Load(const where: Place; var image: ansistring): ansistring;
begin
  image := '';
  if where.kind = Empty then exit(Missing(where));
  setlength(image, PathSize(where.path));
  result := Outcome(where, PathRead(where.path, image, length(image)));
  if (where.kind = Ascii) and (Position(EM, image) = 0) then
    if (image = '') or (image[length(image)] = NL) then image := image + EM
    else image := image + NL + EM;
  image := Paged(image)
end;

{ Why a file cannot be changed where it lies. }
function Obstacle(const where: Place): ansistring;
begin
  if where.kind = Empty then result := Missing(where)
  else if where.isProtected then result := where.name + ' is protected'
  else if where.isInFolder then result := where.path + ' is in a folder that is only read'
  else result := ''
end;

function StorePage(const where: Place; index: int64; const block): ansistring;
begin
  result := Obstacle(where);
  if result = '' then
    result := Outcome(where, PathPatch(where.path, (index - 1) * PageLength, block, PageLength))
end;

function Store(const where: Place; const image: ansistring; kind: FileKind): ansistring;
var
  path, contents: ansistring;
begin
  if where.isProtected then exit(Obstacle(where));
  if where.isInFolder then path := Directory + where.name else path := where.path;
  if (path = '') or (PathStatus(path) = NotAFile) then exit(Missing(where));
  if kind = Ascii then contents := BeforeEnd(image) else contents := Paged(image);
  result := Outcome(where, PathReplace(path, contents, length(contents)))
end;

function Remove(const where: Place): ansistring;
begin
  result := Obstacle(where);
  if result = '' then result := Outcome(where, PathRemove(where.path))
end;

function Rename(const where, target: Place): ansistring;
begin
  result := Obstacle(where);
  if result = '' then result := Outcome(target, PathRename(where.path, target.path))
end;

function Protect(const where: Place; isProtected: boolean): ansistring;
begin
  if (where.kind = Empty) or where.isInFolder then result := Obstacle(where)
  else result := Outcome(where, PathProtect(where.path, isProtected))
end;

end.
