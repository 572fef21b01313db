program strings(output);
const greeting = 'hello';
type word = packed array [1..5] of char;
var a: word; b: packed array [1..5] of char;
begin
  a := greeting; b := a; b[5] := 'p';
  writeln(a < b:6, a = greeting:6, b <= 'hellp':6, 'jelly' > b:6, a <> b:6);
  b[1] := chr(200);
  writeln(b > a);
  writeln('[', a, '][', a:7, '][', a:2, '][', 'x':3, ']')
end.
=== flags
--dialect iso
=== stdout
  true  true  true  true  true
 true
[hello][  hello][he][  x]
