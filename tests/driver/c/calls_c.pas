program callsC;

type
  colour = (red, green, blue);
  small = record a: byte; b: smallint end;
  floats = record x, y, z: single end;
  mixed = record x: double; n: longint end;
  pair = record first, second: int64 end;
  row = array [1..3] of longint;
  large = record tag: char; items: row; x: double end;
  tight = packed record c: char; n: longint end;
  crowded = function(a, b, c, d, e: longint; p: pair; f, g: shortint;
    x1, x2, x3, x4, x5, x6, x7: double; v: floats; x8: single; x9: double): double; cdecl;

function i8(x: shortint): shortint; external;
function u8(x: byte): byte; external;
function i16(x: smallint): smallint; external;
function u16(x: word): word; external;
function i32(x: longint): longint; external;
function u32(x: longword): longword; external;
function i64(x: int64): int64; external;
function u64(x: qword): qword; external;
function f32(x: single): single; external;
function f64(x: double): double; external;
function truth(x: boolean): boolean; external;
function letter(x: char): char; external;
function hue(x: colour): colour; external;
function tail(x: pchar): pchar; cexternal;
function ofSmall(x: small): small; external;
function ofFloats(x: floats): floats; external;
function ofMixed(x: mixed): mixed; external;
function ofLarge(x: large): large; external;
function ofTight(x: tight): tight; external;
procedure fill(var items: row; count: longint; var mean: double); external;
function crowd(a, b, c, d, e: longint; p: pair; f, g: shortint;
  x1, x2, x3, x4, x5, x6, x7: double; v: floats; x8: single; x9: double): double; external;
function callCrowd(back: crowded): double; external;
function twice(function step(x: longint): longint; x: longint): longint; external;
function power(x, y: double): double; cdecl; external 'm' name 'pow';

function relay(a, b, c, d, e: longint; p: pair; f, g: shortint;
  x1, x2, x3, x4, x5, x6, x7: double; v: floats; x8: single; x9: double): double; cdecl;
begin relay := crowd(a, b, c, d, e, p, f, -g, x1, x2, x3, x4, x5, x6, x7, v, x8, x9) end;

var
  calls: longint = 0;
  s: small = (a: 200; b: -300);
  v: floats = (x: 1; y: 2; z: 4);
  m: mixed = (x: 1.5; n: -4);
  l: large = (tag: 'a'; items: (1, 2, 3); x: 0);
  t: tight = (c: 'A'; n: 1000);

function triple(x: longint): longint;
begin inc(calls); triple := 3 * x end;

begin
  writeln(i8(-128), ' ', u8(0), ' ', i16(-32768), ' ', u16(0), ' ', i32(-2), ' ', u32(0));
  writeln(i64(low(int64)), ' ', u64(0), ' ', f32(3):0:1, ' ', f64(-5):0:1, ' ', power(2, 10):0:0);
  writeln(truth(false), ' ', ord(letter(#240)), ' ', hue(green), ' ', tail('abc'));
  with ofSmall(s) do write(a, ' ', b, ' ');
  with ofFloats(v) do write(x:0:0, y:2:0, z:2:0, ' ');
  with ofMixed(m) do write(x:0:0, ' ', n, ' ');
  with ofLarge(l) do write(l.tag, tag, x:2:0, ' ');
  writeln(ofTight(t).n);
  fill(l.items, 3, l.x);
  writeln(l.items[3], ' ', l.x:0:0, ' ', callCrowd(@relay):0:0, ' ', twice(triple, 5), ' ', calls)
end.
