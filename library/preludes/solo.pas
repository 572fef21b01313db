{ The operating system of Sequential Pascal programs: the routines of Solo's standard prefix, over
  the standard streams and a directory.

  A program's prefix routines bind by position to the first routines of this interface, so their
  order and the layout of their parameters' types are fixed. }
unit solo;

interface

uses solodisk;

const
  IdentifierLength = 12;
  MostArguments = 10;

type
  Identifier = array [1..IdentifierLength] of char;
  Line = array [1..132] of char;
  Page = array [1..PageLength] of char;
  Slot = 1..2;

  Attributes = record
    kind: FileKind;
    address: integer;
    isProtected: boolean;
    unused: array [1..5] of integer
  end;

  Device = (Typewriter, Disk, Tape, Printer, CardReader);
  Request = record
    operation: (Inward, Outward, Move, Control);
    status: (Complete, Intervention, Transmission, Failure, EndOfFile, EndOfMedium, StartOfMedium);
    movement: (WriteMark, Rewind, Upspace, Backspace)
  end;

  TaskKind = (InputTask, JobTask, OutputTask);
  Stream = (Incoming, Outgoing);

  ArgumentTag = (NilTag, BooleanTag, IntegerTag, IdentifierTag, PointerTag);
  Argument = record
    case tag: ArgumentTag of
      NilTag, BooleanTag: (truth: boolean);
      IntegerTag: (number: integer);
      IdentifierTag: (id: Identifier);
      PointerTag: (address: pointer)
  end;
  Arguments = array [1..MostArguments] of Argument;

  Ending = (Terminated, Overflow, PointerError, RangeError, VariantError,
    HeapLimit, StackLimit, CodeLimit, TimeLimit, CallError);

procedure ReadCharacter(var c: char);
procedure WriteCharacter(c: char);
procedure Open(f: Slot; const id: Identifier; var found: boolean);
procedure Close(f: Slot);
procedure GetPage(f: Slot; index: integer; var block: Page);
procedure PutPage(f: Slot; index: integer; const block: Page);
function PageCount(f: Slot): integer;
procedure Mark(var top: integer);
procedure Release(top: integer);
procedure Identify(const text: Line);
procedure Accept(var c: char);
procedure Display(c: char);
procedure ReadPage(var block: Page; var isEnd: boolean);
procedure WritePage(const block: Page; isEnd: boolean);
procedure ReadLine(var text: Line);
procedure WriteLine(const text: Line);
procedure ReadArgument(which: Stream; var reply: Argument);
procedure WriteArgument(which: Stream; const medium: Argument);
procedure Lookup(const id: Identifier; var facts: Attributes; var found: boolean);
procedure Transfer(which: Device; var order: Request; var block: Page);
procedure MoveMedium(which: Device; var order: Request);
function Task: TaskKind;
procedure Run(const id: Identifier; var list: Arguments; var lastLine: integer; var how: Ending);

{ The executable enrols each of its programs, and then boots the first. }
procedure enrol(name: ansistring; entry: pointer);
procedure boot;
{ Stands in for a prefix routine that fits none of the above. }
procedure unbound(name: ansistring);

implementation

const
  ScratchPages = 255;
  DeepestRun = 5;
  RangeCause = 3;
  HeapCause = 5;
  IoCause = 7;
  OtherCause = 8;

type
  { The scratch files come first, and then a file of the disk for each slot. }
  Volume = (NoVolume, Temp1, Temp2, Next, FirstSlot, SecondSlot);
  Medium = (Standard, Console, Stored);
  Entry = procedure (var list: Arguments);

const
  ScratchNames: array [Temp1..Next] of ansistring = ('TEMP1', 'TEMP2', 'NEXT');
  BuiltInNames = 'TEMP1/TEMP2/NEXT/CATALOG/CONSOLE/CARDS/PRINTER/FILE/';

var
  programs: array of record name: ansistring; entry: pointer end;
  depth: longint;
  { The levels of the heap that have been marked, lowest first. }
  marks: array of pointer;

  volumes: array [Volume] of record where: Place; image: ansistring end;
  slots: array [Slot] of Volume;

  header, shownHeader: ansistring;
  isAcceptingLine: boolean;

  source: record
    medium: Medium;
    image: ansistring;
    passed: int64;
    isAtEnd, isWithinLine, hasFailed: boolean
  end;
  sink: record
    medium: Medium;
    name, image: ansistring;
    isAtEnd, hasFailed, owesLength: boolean;
    pages: int64
  end;

function HeapTop: pointer; external name 'pasc_mark';
procedure SetHeapTop(top: pointer); external name 'pasc_release';
procedure MoveBytes(const source; var target; count: int64); external name 'pasc_move_bytes';
procedure FillBytes(var target; count, value: int64); external name 'pasc_fill_bytes';
function NewString(const text; length: int64): ansistring; external name 'pasc_string_new';
function CLength(text: pointer; limit: int64): int64; external name 'pasc_c_length';
function ArgumentCount: int64; external name 'pasc_argument_count';
function CommandWord(index: int64): pointer; external name 'pasc_argument';
function Catch(entry: pointer; var list: Arguments): int64; external name 'pasc_catch';
function FailedLine: int64; external name 'pasc_failed_line';
procedure FailWith(cause: int64; const message: ansistring; length: int64); external name 'pasc_fail';
procedure Stop(status: int64); external name 'pasc_exit';

procedure Fail(cause: int64; const message: ansistring);
begin
  FailWith(cause, message, length(message))
end;

{ Shows the operator a problem, if there is one. }
function Complains(const problem: ansistring): boolean;
begin
  result := problem <> '';
  if result then writeln(stderr, problem)
end;

function Numeral(number: int64): ansistring;
begin
  str(number, result)
end;

{ Names }

function NameOf(const id: Identifier): ansistring;
var
  count: int64;
begin
  count := CLength(@id, IdentifierLength);
  while (count > 0) and (id[count] = ' ') do dec(count);
  result := NewString(id, count)
end;

procedure Spell(const name: ansistring; var id: Identifier);
var
  index: longint;
begin
  for index := 1 to IdentifierLength do
    if index <= length(name) then id[index] := name[index] else id[index] := ' '
end;

function ScratchVolume(const name: ansistring): Volume;
var
  candidate: Volume;
begin
  for candidate := Temp1 to Next do
    if ScratchNames[candidate] = Capitals(name) then exit(candidate);
  result := NoVolume
end;

function IsDevice(const name: ansistring): boolean;
begin
  result := (Capitals(name) = 'CONSOLE') or (Capitals(name) = 'CARDS') or (Capitals(name) = 'PRINTER')
end;

function ProgramEntry(const name: ansistring): pointer;
var
  index: longint;
begin
  for index := 0 to high(programs) do
    if programs[index].name = Capitals(name) then exit(programs[index].entry);
  result := nil
end;

procedure Lookup(const id: Identifier; var facts: Attributes; var found: boolean);
var
  name: ansistring;
  where: Place;
begin
  name := Capitals(NameOf(id));
  where := Locate(NameOf(id));
  if (ScratchVolume(name) <> NoVolume) or (name = 'CATALOG') then
  begin
    where.kind := Scratch;
    where.isProtected := true
  end
  else if IsDevice(name) or (name = 'FILE') or (ProgramEntry(name) <> nil) then where.kind := SeqCode;
  found := where.kind <> Empty;
  if not found then exit;
  FillBytes(facts, sizeof(facts), 0);
  facts.kind := where.kind;
  facts.isProtected := where.isProtected
end;

function Catalog: ansistring;
var
  entry: record id: Identifier; facts: Attributes; key, searchLength: integer end;
  names, name: ansistring;
  listed: array of ansistring;
  index: longint;
  found: boolean;
begin
  names := BuiltInNames;
  for index := 0 to high(programs) do names := names + programs[index].name + '/';
  names := names + DiskNames;
  FillBytes(entry, sizeof(entry), 0);
  result := '';
  while names <> '' do
  begin
    name := Part(names, 1, Position('/', names) - 1);
    names := Part(names, length(name) + 2, length(names));
    Spell(name, entry.id);
    found := length(name) <= IdentifierLength;
    for index := 0 to high(listed) do found := found and (listed[index] <> name);
    if found then Lookup(entry.id, entry.facts, found);
    if not found then continue;
    setlength(listed, length(listed) + 1);
    listed[high(listed)] := name;
    result := result + NewString(entry, sizeof(entry))
  end;
  FillBytes(entry, sizeof(entry), 0);
  Spell('', entry.id);
  while length(result) mod PageLength <> 0 do result := result + NewString(entry, sizeof(entry))
end;

{ The pages of any file that can be read, or the reason that it cannot. }
function Fetch(const name: ansistring; var image: ansistring): ansistring;
begin
  result := '';
  if ScratchVolume(name) <> NoVolume then image := volumes[ScratchVolume(name)].image
  else if Capitals(name) = 'CATALOG' then image := Catalog
  else result := Load(Locate(name), image)
end;

{ Files by pages }

function Opened(f: Slot): Volume;
begin
  if (f < 1) or (f > 2) then Fail(RangeCause, 'file number ' + Numeral(f) + ' is outside 1..2');
  result := slots[f]
end;

procedure Close(f: Slot);
begin
  if Opened(f) > Next then volumes[slots[f]].image := '';
  slots[f] := NoVolume
end;

procedure Open(f: Slot; const id: Identifier; var found: boolean);
var
  chosen: Volume;
begin
  Close(f);
  chosen := ScratchVolume(NameOf(id));
  found := chosen <> NoVolume;
  if not found then
  begin
    chosen := Volume(ord(Next) + f);
    volumes[chosen].where := Locate(NameOf(id));
    found := Fetch(NameOf(id), volumes[chosen].image) = ''
  end;
  if found then slots[f] := chosen
end;

function PageCount(f: Slot): integer;
var
  pages: int64;
begin
  pages := length(volumes[Opened(f)].image) div PageLength;
  if pages > maxint then result := maxint else result := pages
end;

procedure GetPage(f: Slot; index: integer; var block: Page);
begin
  if (index >= 1) and (index <= PageCount(f)) then
    MoveBytes(volumes[slots[f]].image[(index - 1) * PageLength + 1], block, PageLength)
end;

procedure SetPage(var image: ansistring; index: int64; const block: Page);
begin
  { Setting its length leaves a string unshared. }
  setlength(image, length(image));
  MoveBytes(block, image[(index - 1) * PageLength + 1], PageLength)
end;

procedure PutPage(f: Slot; index: integer; const block: Page);
var
  problem: ansistring;
begin
  if (index < 1) or (index > PageCount(f)) then exit;
  SetPage(volumes[slots[f]].image, index, block);
  if slots[f] <= Next then exit;
  problem := StorePage(volumes[slots[f]].where, index, block);
  if problem <> '' then Fail(IoCause, 'cannot put a page: ' + problem);
  if (index <= PageCount(3 - f)) and (volumes[slots[3 - f]].where.path = volumes[slots[f]].where.path) then
    SetPage(volumes[slots[3 - f]].image, index, block)
end;

{ The heap }

procedure Mark(var top: integer);
begin
  if (length(marks) = 0) or (marks[high(marks)] <> HeapTop) then
  begin
    if length(marks) = maxint then Fail(HeapCause, 'too many levels of the heap are marked');
    setlength(marks, length(marks) + 1);
    marks[high(marks)] := HeapTop
  end;
  top := length(marks)
end;

procedure Release(top: integer);
begin
  if top < 1 then Fail(RangeCause, 'release of ' + Numeral(top) + ', which mark did not give');
  { A level above the present one has been released already. }
  if top > length(marks) then exit;
  setlength(marks, top);
  SetHeapTop(marks[top - 1])
end;

{ The console }

procedure Identify(const text: Line);
begin
  header := NewString(text, CLength(@text, sizeof(text))) + NL;
  setlength(header, Position(NL, header))
end;

procedure ShowHeader;
begin
  if header = shownHeader then exit;
  write(stderr, header);
  shownHeader := header
end;

procedure Accept(var c: char);
begin
  ShowHeader;
  if not eof(input) then read(c)
  else if isAcceptingLine then c := NL
  else
  begin
    writeln(stderr, 'the console has no more input');
    Stop(1)
  end;
  isAcceptingLine := c <> NL
end;

procedure Display(c: char);
begin
  ShowHeader;
  write(stderr, c)
end;

{ The input stream }

procedure StartSource(medium: Medium);
begin
  source.medium := medium;
  source.image := '';
  source.passed := 0;
  source.isAtEnd := false;
  source.isWithinLine := false;
  source.hasFailed := false
end;

procedure ReadCharacter(var c: char);
begin
  c := EM;
  if source.isAtEnd then exit;
  if source.medium = Stored then
  begin
    inc(source.passed);
    if source.passed <= length(source.image) then c := source.image[source.passed]
  end
  else if not eof(input) then
  begin
    read(c);
    if (source.medium = Console) and (c = '#') and not source.isWithinLine then
    begin
      readln;
      c := EM
    end;
    source.isWithinLine := c <> NL
  end;
  source.isAtEnd := c = EM
end;

procedure ReadPage(var block: Page; var isEnd: boolean);
var
  index: longint;
begin
  isEnd := source.isAtEnd or (source.medium = Stored) and (source.passed >= length(source.image));
  FillBytes(block, PageLength, 0);
  if isEnd then block[1] := EM
  else if source.medium = Stored then
  begin
    index := PageLength - source.passed mod PageLength;
    MoveBytes(source.image[source.passed + 1], block, index);
    inc(source.passed, index)
  end
  else
    for index := 1 to PageLength do
      if not source.isAtEnd then ReadCharacter(block[index])
end;

{ The output stream }

function Deliver(const name, image: ansistring): ansistring;
var
  target: Volume;
  where: Place;
begin
  target := ScratchVolume(name);
  if target = NoVolume then
  begin
    where := Locate(name);
    if where.kind = Empty then exit(Store(where, image, Ascii));
    exit(Store(where, image, where.kind))
  end;
  sink.pages := length(Paged(image)) div PageLength;
  if sink.pages > maxint then exit(name + ' cannot hold so many pages');
  volumes[target].image := Paged(image) + Part(volumes[target].image, sink.pages * PageLength + 1, maxlongint);
  result := ''
end;

procedure EndSink;
begin
  if sink.medium = Stored then sink.hasFailed := Complains(Deliver(sink.name, sink.image));
  sink.medium := Standard;
  sink.image := '';
  sink.isAtEnd := false
end;

procedure WriteCharacter(c: char);
begin
  if sink.medium = Stored then sink.image := sink.image + c
  else if c <> EM then write(c);
  if c = EM then EndSink
end;

procedure WritePage(const block: Page; isEnd: boolean);
var
  text: ansistring;
begin
  text := NewString(block, PageLength);
  if isEnd then EndSink
  else if sink.medium = Stored then sink.image := sink.image + text
  else if not sink.isAtEnd then
  begin
    write(BeforeEnd(text));
    sink.isAtEnd := Position(EM, text) > 0
  end
end;

procedure WriteArgument(which: Stream; const medium: Argument);
var
  name: ansistring;
begin
  if medium.tag <> IdentifierTag then Fail(RangeCause, 'a stream must be named by an identifier');
  name := NameOf(medium.id);
  if which = Outgoing then
  begin
    EndSink;
    if not IsDevice(name) then sink.medium := Stored;
    sink.name := name;
    sink.hasFailed := false;
    sink.owesLength := ScratchVolume(name) = Next
  end
  else if Capitals(name) = 'CONSOLE' then StartSource(Console)
  else if IsDevice(name) then StartSource(Standard)
  else
  begin
    StartSource(Stored);
    source.hasFailed := Complains(Fetch(name, source.image))
  end
end;

procedure ReadArgument(which: Stream; var reply: Argument);
begin
  FillBytes(reply, sizeof(reply), 0);
  reply.tag := BooleanTag;
  if which = Incoming then
  begin
    reply.truth := not source.hasFailed;
    StartSource(Standard);
    exit
  end;
  EndSink;
  reply.truth := not sink.hasFailed;
  if sink.owesLength then
  begin
    reply.tag := IntegerTag;
    reply.number := sink.pages;
    sink.owesLength := false
  end
end;

{ What only Solo's drivers and raw devices have }

procedure ReadLine(var text: Line);
begin
end;

procedure WriteLine(const text: Line);
begin
end;

procedure Transfer(which: Device; var order: Request; var block: Page);
begin
  order.status := Failure
end;

procedure MoveMedium(which: Device; var order: Request);
begin
  order.status := Failure
end;

function Task: TaskKind;
begin
  result := JobTask
end;

{ Programs }

{ Solo's own FILE edits the disk by its addresses, so this routine does its work. }
function ManageFile(const list: Arguments): ansistring;

  function Word(index: longint): ansistring;
  begin
    if list[index].tag = IdentifierTag then result := NameOf(list[index].id) else result := ''
  end;

  function Exists(index: longint): boolean;
  var
    facts: Attributes;
  begin
    Lookup(list[index].id, facts, result)
  end;

var
  command: ansistring;
  kind, candidate: FileKind;
begin
  result := 'expected CREATE or REPLACE (id, pages, kind, protected), DELETE (id), '
    + 'PROTECT (id, protected) or RENAME (id, id)';
  command := Capitals(Word(2));
  kind := Empty;
  for candidate := Scratch to ConCode do
    if KindNames[candidate] = Capitals(Word(5)) then kind := candidate;
  if Word(3) = '' then exit;
  if command = 'DELETE' then result := Remove(Locate(Word(3)))
  else if (command = 'PROTECT') and (list[4].tag = BooleanTag) then
    result := Protect(Locate(Word(3)), list[4].truth)
  else if (command = 'RENAME') and (Word(4) <> '') then
    if Exists(4) then result := Word(4) + ' exists' else result := Rename(Locate(Word(3)), Locate(Word(4)))
  else if ((command = 'CREATE') or (command = 'REPLACE')) and (kind <> Empty)
    and (list[4].tag = IntegerTag) and (list[4].number > 0) and (list[6].tag = BooleanTag) then
  begin
    if (command = 'CREATE') and Exists(3) then exit(Word(3) + ' exists');
    if (command = 'REPLACE') and not Exists(3) then exit(Word(3) + ' does not exist');
    if list[4].number * PageLength > length(volumes[Next].image) then exit('NEXT has too few pages');
    result := Store(Locate(Word(3)), Part(volumes[Next].image, 1, list[4].number * PageLength), kind);
    if (result = '') and list[6].truth then result := Protect(Locate(Word(3)), true)
  end
end;

procedure Run(const id: Identifier; var list: Arguments; var lastLine: integer; var how: Ending);
var
  problem: ansistring;
  level: integer;
  cause: int64;
begin
  lastLine := 0;
  how := Terminated;
  if Capitals(NameOf(id)) = 'FILE' then
  begin
    problem := ManageFile(list);
    if problem <> '' then writeln(stderr, 'FILE: ', problem);
    list[1].tag := BooleanTag;
    list[1].truth := problem = ''
  end
  else if (ProgramEntry(NameOf(id)) = nil) or (depth = DeepestRun) then how := CallError
  else
  begin
    Mark(level);
    inc(depth);
    cause := Catch(ProgramEntry(NameOf(id)), list);
    dec(depth);
    if cause = 0 then exit;
    { The first causes of failure are in the order of Solo's endings. }
    if cause <= ord(StackLimit) then how := Ending(cause) else how := CallError;
    lastLine := FailedLine;
    Release(level)
  end
end;

procedure unbound(name: ansistring);
begin
  Fail(OtherCause, 'the host has no routine like `' + name + '` in that position of the prefix')
end;

procedure enrol(name: ansistring; entry: pointer);
begin
  setlength(programs, length(programs) + 1);
  programs[high(programs)].name := Capitals(Part(name, 1, IdentifierLength));
  programs[high(programs)].entry := entry
end;

function IsInteger(const word: ansistring; var number: integer): boolean;
var
  index, value: int64;
  isNegative: boolean;
begin
  isNegative := Part(word, 1, 1) = '-';
  value := 0;
  for index := 1 + ord(isNegative) to length(word) do
  begin
    if (word[index] < '0') or (word[index] > '9') then exit(false);
    value := 10 * value + ord(word[index]) - ord('0');
    if value > maxint then exit(false)
  end;
  if isNegative then number := -value else number := value;
  result := length(word) > ord(isNegative)
end;

procedure TakeWord(index: longint; var item: Argument);
var
  word, name: ansistring;
begin
  word := NewString(CommandWord(index - 1)^, CLength(CommandWord(index - 1), maxlongint));
  if IsInteger(word, item.number) then item.tag := IntegerTag
  else if (Capitals(word) = 'TRUE') or (Capitals(word) = 'FALSE') then
  begin
    item.tag := BooleanTag;
    item.truth := Capitals(word) = 'TRUE'
  end
  else
  begin
    name := word;
    while Position('/', name) > 0 do name := Part(name, Position('/', name) + 1, length(name));
    if (name <> word) or (length(name) > IdentifierLength) then
    begin
      name := Part(name, 1, IdentifierLength - 2) + '~' + Numeral(index mod 10);
      Alias(name, word)
    end;
    item.tag := IdentifierTag;
    Spell(name, item.id)
  end
end;

procedure boot;
var
  list: Arguments;
  index: longint;
  spare: Volume;
begin
  if ArgumentCount >= MostArguments then
  begin
    writeln(stderr, 'a program takes at most ', MostArguments - 1, ' arguments');
    Stop(2)
  end;
  for spare := Temp1 to Next do setlength(volumes[spare].image, ScratchPages * PageLength);
  FillBytes(list, sizeof(list), 0);
  list[1].tag := BooleanTag;
  list[1].truth := true;
  for index := 2 to ArgumentCount + 1 do TakeWord(index, list[index]);
  depth := 1;
  Entry(programs[0].entry)(list);
  EndSink;
  if sink.hasFailed or (list[1].tag = BooleanTag) and not list[1].truth then Stop(1)
end;

end.
