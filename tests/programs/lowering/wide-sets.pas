{ Sets of several words, across word boundaries and between ranges. }
type bytes = set of 0..255; middle = set of 60..130; few = set of 0..20;
var a, b: bytes; m: middle; f: few; i, j: integer;

procedure show(s: bytes);
var i: integer;
begin
  for i := 0 to 255 do
    if (i in s) and not ((i > 0) and (i < 255) and (i - 1 in s) and (i + 1 in s)) then write(i, ' ');
  writeln('.')
end;

function shifted(s: bytes; by: integer): bytes;
var i: integer;
begin result := []; for i in s do include(result, i + by) end;

begin
  i := 63; j := 128;
  a := [i..j, 255]; show(a);
  show([j..i]); show([i + 1, j - 1, 0]);
  m := a - [255, 100]; show(m);
  f := [1, 20]; b := m + f; show(b);
  show(a * b - [64..126]); show(a >< b);
  writeln(m <= a, ' ', a <= m, ' ', a >= m, ' ', a = b, ' ', a <> b, ' ', f * m = []);
  exclude(a, 64); a := a + [j + 64]; a := a - [j]; show(a);
  show(shifted(f, 110) + shifted(m, -60));
  for i := 58 to 66 do write(ord(i in m), ord(i in [59, 61, 63..64]), ord(i in [j - 66..j - 64]), ' ');
  writeln
end.
=== also
--checks full
=== stdout
63 128 255 .
.
0 64 127 .
63 99 101 128 .
1 20 63 99 101 128 .
63 127 128 .
1 20 100 255 .
TRUE FALSE TRUE FALSE TRUE TRUE
63 65 127 192 255 .
3 39 41 68 111 130 .
000 010 000 010 001 111 111 100 100 
