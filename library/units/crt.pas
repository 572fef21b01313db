{ Turbo Pascal's screen and keyboard unit, for terminals that know the ANSI sequences. When standard
  output is not a terminal nothing is drawn, so only the program's own text comes out. }
unit crt;
{$R-}{$Q-}

interface

const
  Black = 0;  Blue = 1;  Green = 2;  Cyan = 3;  Red = 4;  Magenta = 5;  Brown = 6;  LightGray = 7;
  DarkGray = 8;  LightBlue = 9;  LightGreen = 10;  LightCyan = 11;  LightRed = 12;
  LightMagenta = 13;  Yellow = 14;  White = 15;  Blink = 128;
  BW40 = 0;  CO40 = 1;  BW80 = 2;  CO80 = 3;  Mono = 7;  C40 = CO40;  C80 = CO80;  Font8x8 = 256;

var
  { The colours in use. One that is assigned directly shows from the next call that draws. }
  TextAttr: byte = LightGray;
  { The window's corners, from 1; then from 0, with the row in the high byte. }
  WindMinX, WindMinY, WindMaxX, WindMaxY: longint;
  WindMin, WindMax: word;
  ScreenWidth, ScreenHeight: longint;
  LastMode: word = CO80;
  CheckBreak, CheckEof, CheckSnow, DirectVideo: boolean;

function KeyPressed: boolean;
function ReadKey: char;

procedure Window(left, top, right, bottom: longint);
procedure TextMode(mode: word);
procedure GotoXY(x, y: longint);
function WhereX: longint;
function WhereY: longint;
procedure ClrScr;
procedure ClrEol;
procedure InsLine;
procedure DelLine;
procedure CursorOn;
procedure CursorOff;
procedure CursorBig;

procedure TextColor(colour: byte);
procedure TextBackground(colour: byte);
procedure HighVideo;
procedure LowVideo;
procedure NormVideo;

procedure Delay(milliseconds: int64); external name 'pasc_sleep';
procedure Sound(pitch: word);
procedure NoSound;
procedure AssignCrt(var f: text);

implementation

function NextByte(patience: int64; takes: boolean): int64; external name 'pasc_terminal_key';
function TerminalSize: int64; external name 'pasc_terminal_size';
function TerminalCursor: int64; external name 'pasc_terminal_cursor';
procedure Control(sequence: pchar; size: int64); external name 'pasc_terminal_control';
procedure SetMargin(columns: int64); external name 'pasc_terminal_margin';
procedure Follow(x, y, width, height: int64); external name 'pasc_terminal_follow';
function Followed: int64; external name 'pasc_terminal_followed';

const
  Escape = #27;
  NoKey = -1;
  Forever = -1;
  Bright = 8;

var
  onTerminal: boolean;
  shownAttr: byte = LightGray;
  { The second half of a special key, or 0. }
  scanCode: byte;

function Digits(n: longint): shortstring;
begin str(n, Result) end;

procedure Send(const command: shortstring);
var sequence: shortstring;
begin
  sequence := Escape + '[' + command;
  if onTerminal then Control(@sequence[1], length(sequence))
end;

{ The keyboard }

{ The PC's scan code for the key that sends ESC [ number last, or ESC O last. }
function ScanCodeOf(number: longint; last: char): byte;
const
  letters = 'ABCDHFPQRSZ';
  ofLetter: array[0..11] of byte = (0, 72, 80, 77, 75, 71, 79, 59, 60, 61, 62, 15);
  ofNumber: array[1..24] of byte =
    (71, 82, 83, 79, 73, 81, 71, 79, 0, 0, 59, 60, 61, 62, 63, 0, 64, 65, 66, 67, 68, 0, 133, 134);
begin
  if (last = '~') and (number in [1..24]) then Result := ofNumber[number]
  else Result := ofLetter[Pos(last, letters)]
end;

{ Reads what follows an escape. The Esc key itself is followed by a pause. }
function SpecialKey: boolean;
const pause = 30;
var key: int64; number: longint; inNumber: boolean;
begin
  key := NextByte(pause, false);
  if (key <> ord('[')) and (key <> ord('O')) then exit(false);
  NextByte(0, true);
  number := 0;
  inNumber := true;
  repeat
    key := NextByte(pause, true);
    inNumber := inNumber and (chr(key) in ['0'..'9']) and (number < 100);
    if inNumber then number := number * 10 + key - ord('0')
  until not (chr(key) in ['0'..';']);
  scanCode := ScanCodeOf(number, chr(key));
  Result := scanCode <> 0
end;

function KeyPressed: boolean;
begin Result := (scanCode <> 0) or (NextByte(0, false) <> NoKey) end;

function ReadKey: char;
var key: int64;
begin
  if scanCode <> 0 then begin
    Result := chr(scanCode);
    scanCode := 0;
    exit
  end;
  key := NextByte(Forever, true);
  case key of
    10: Result := #13;
    27: if SpecialKey then Result := #0 else Result := Escape;
    127: Result := #8;
  else
    if key < 0 then Result := ^Z else Result := chr(key)
  end
end;

{ Colours }

procedure ShowColours;
const ansi: array[0..7] of char = '04261537';
var command: shortstring;
begin
  if TextAttr = shownAttr then exit;
  shownAttr := TextAttr;
  { Light grey and black stand for the terminal's own colours. }
  command := '0';
  if TextAttr and Bright <> 0 then command := command + ';9' + ansi[TextAttr and 7]
  else if TextAttr and 7 <> LightGray then command := command + ';3' + ansi[TextAttr and 7];
  if TextAttr and $70 <> Black then command := command + ';4' + ansi[TextAttr shr 4 and 7];
  if TextAttr and Blink <> 0 then command := command + ';5';
  Send(command + 'm')
end;

procedure SetAttr(attr: byte);
begin TextAttr := attr; ShowColours end;

procedure TextColor(colour: byte);
begin SetAttr(TextAttr and $70 or colour and White or Blink * ord(colour > White)) end;

procedure TextBackground(colour: byte);
begin SetAttr(TextAttr and $8F or (colour and 7) shl 4) end;

procedure HighVideo;
begin SetAttr(TextAttr or Bright) end;

procedure LowVideo;
begin SetAttr(TextAttr and ($FF - Bright)) end;

procedure NormVideo;
begin SetAttr(LightGray) end;

{ The screen }

procedure FollowFrom(x, y: longint);
begin Follow(x, y, WindMaxX - WindMinX + 1, WindMaxY - WindMinY + 1) end;

procedure SetWindow(left, top, right, bottom: longint);
begin
  WindMinX := left;  WindMinY := top;  WindMaxX := right;  WindMaxY := bottom;
  WindMin := byte(top - 1) * $100 + byte(left - 1);
  WindMax := byte(bottom - 1) * $100 + byte(right - 1);
  FollowFrom(1, 1)
end;

procedure Window(left, top, right, bottom: longint);
begin
  if (left < 1) or (left > right) or (right > ScreenWidth) then exit;
  if (top < 1) or (top > bottom) or (bottom > ScreenHeight) then exit;
  SetWindow(left, top, right, bottom);
  Send(Digits(top) + ';' + Digits(bottom) + 'r');
  if onTerminal then SetMargin(left - 1);
  GotoXY(1, 1)
end;

{ A terminal has one mode. }
procedure TextMode(mode: word);
begin ClrScr end;

{ A coordinate of 0 stays as it is. }
procedure GotoXY(x, y: longint);
begin
  if (x = 0) and (y > 0) then x := WhereX else if (y = 0) and (x > 0) then y := WhereY;
  if (x < 1) or (x > WindMaxX - WindMinX + 1) or (y < 1) or (y > WindMaxY - WindMinY + 1) then exit;
  FollowFrom(x, y);
  ShowColours;
  Send(Digits(WindMinY + y - 1) + ';' + Digits(WindMinX + x - 1) + 'H')
end;

{ The terminal knows best, since it also echoes what is typed. }
procedure FindCursor(var x, y: longint);
var place: int64;
begin
  if onTerminal then place := TerminalCursor else place := -1;
  if place < 0 then place := Followed else dec(place, (WindMinY - 1) shl 16 + WindMinX - 1);
  x := smallint(place);
  y := (place - x) div $10000
end;

function WhereX: longint;
var y: longint;
begin FindCursor(Result, y) end;

function WhereY: longint;
var x: longint;
begin FindCursor(x, Result) end;

procedure ClrScr;
var y: longint;
begin
  ShowColours;
  if (WindMin = 0) and (WindMaxX = ScreenWidth) and (WindMaxY = ScreenHeight) then Send('2J')
  else
    for y := 1 to WindMaxY - WindMinY + 1 do begin
      GotoXY(1, y);
      Send(Digits(WindMaxX - WindMinX + 1) + 'X')
    end;
  GotoXY(1, 1)
end;

procedure ClrEol;
begin
  ShowColours;
  if WindMaxX = ScreenWidth then Send('K') else Send(Digits(WindMaxX - WindMinX + 2 - WhereX) + 'X')
end;

procedure InsLine;
begin ShowColours; Send('L') end;

procedure DelLine;
begin ShowColours; Send('M') end;

procedure CursorOn;
begin Send('?25h') end;

procedure CursorOff;
begin Send('?25l') end;

procedure CursorBig;
begin CursorOn end;

{ A terminal has no speaker to hold a note. }
procedure Sound(pitch: word);
begin end;

procedure NoSound;
begin end;

procedure AssignCrt(var f: text);
begin Assign(f, '') end;

procedure MeasureScreen;
var size: int64;
begin
  size := TerminalSize;
  onTerminal := size >= 0;
  ScreenWidth := 80;
  ScreenHeight := 25;
  if size > 0 then begin
    ScreenWidth := word(size);
    ScreenHeight := size shr 16
  end;
  SetWindow(1, 1, ScreenWidth, ScreenHeight)
end;

begin
  MeasureScreen
end.
