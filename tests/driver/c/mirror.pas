{ Hands back what C gives it, changed just enough to show that it arrived. }
unit mirror;

interface

const
  answer = 42;
  lowest = low(int64);
  half = 0.5;
  motto = 'say "so"'#10;

type
  colour = (red, green, blue);
  digits = set of 0..9;
  letters = set of char;
  row = array [1..3] of longint;
  caption = string[7];
  small = record a: byte; b: smallint end;
  floats = record x, y, z: single end;
  mixed = record x: double; n: longint end;
  pair = record first, second: int64 end;
  large = record name: caption; items: row; x: double end;
  tight = packed record c: char; n: longint end;
  link = ^cell;
  cell = record next: link; int: longint end;
  shape = record
    case round: boolean of
      true: (radius: double);
      false: (width, height: smallint)
  end;
  visitor = function(m: mixed; n: shortint): pair; cdecl;

var
  started: longint;
  table: row;

function i8(x: shortint): shortint;
function u8(x: byte): byte;
function i16(x: smallint): smallint;
function u16(x: word): word;
function i32(x: longint): longint;
function u32(x: longword): longword;
function i64(x: int64): int64;
function u64(x: qword): qword;
function f32(x: single): single;
function f64(x: double): double;
function truth(x: boolean): boolean;
function letter(x: char): char;
function hue(x: colour): colour;
function tail(x: pchar): pchar;
function others(x: digits): digits;
function ofSmall(x: small): small;
function ofFloats(x: floats): floats;
function ofMixed(x: mixed): mixed;
function ofLarge(x: large): large;
function ofTight(x: tight): tight;
function area(const s: shape): double;
function total(list: link): longint;
function reversed(r: row): row;
function sum(const items: array of longint): longint;
function has(const s: letters; c: char): boolean;
procedure swap(var a, b: double);
function crowd(a, b, c, d, e: longint; p: pair; f, g: shortint;
  x1, x2, x3, x4, x5, x6, x7: double; v: floats; x8: single; x9: double): double;
function visit(v: visitor): int64;

implementation

function i8(x: shortint): shortint; begin result := x + 1 end;
function u8(x: byte): byte; begin result := x - 1 end;
function i16(x: smallint): smallint; begin result := x + 1 end;
function u16(x: word): word; begin result := x - 1 end;
function i32(x: longint): longint; begin result := x + 1 end;
function u32(x: longword): longword; begin result := x - 1 end;
function i64(x: int64): int64; begin result := x + 1 end;
function u64(x: qword): qword; begin result := x - 1 end;
function f32(x: single): single; begin result := x / 2 end;
function f64(x: double): double; begin result := x / 2 end;
function truth(x: boolean): boolean; begin result := not x end;
function letter(x: char): char; begin result := pred(x) end;
function hue(x: colour): colour; begin result := succ(x) end;
function tail(x: pchar): pchar; begin result := x + 1 end;
function others(x: digits): digits; begin result := [0..9] - x end;
function ofSmall(x: small): small; begin inc(x.a); dec(x.b); result := x end;
function ofFloats(x: floats): floats; begin x.z := x.x + x.y + x.z; result := x end;
function ofMixed(x: mixed): mixed; begin x.x := x.x * x.n; inc(x.n); result := x end;
function ofLarge(x: large): large; begin x.name += '!'; x.x := x.items[3]; result := x end;
function ofTight(x: tight): tight; begin x.n += ord(x.c); result := x end;

function area(const s: shape): double;
begin if s.round then result := 3 * sqr(s.radius) else result := s.width * s.height end;

function total(list: link): longint;
begin if list = nil then result := 0 else result := list^.int + total(list^.next) end;

function reversed(r: row): row;
begin result[1] := r[3]; result[2] := r[2]; result[3] := r[1]; r[1] := 0 end;

function sum(const items: array of longint): longint;
var item: longint;
begin result := 0; for item in items do result += item end;

function has(const s: letters; c: char): boolean; begin result := c in s end;

procedure swap(var a, b: double);
var old: double;
begin old := a; a := b; b := old end;

function crowd(a, b, c, d, e: longint; p: pair; f, g: shortint;
  x1, x2, x3, x4, x5, x6, x7: double; v: floats; x8: single; x9: double): double;
begin
  result := a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * p.first + 7 * p.second + 8 * f + 9 * g
    + 10 * x1 + 11 * x2 + 12 * x3 + 13 * x4 + 14 * x5 + 15 * x6 + 16 * x7
    + 17 * v.x + 18 * v.y + 19 * v.z + 20 * x8 + 21 * x9
end;

function visit(v: visitor): int64;
var m: mixed;
begin
  m.x := 2.5; m.n := 7;
  with v(m, -3) do result := 100 * first + second
end;

begin
  started := 1;
  table[2] := 5
end.
