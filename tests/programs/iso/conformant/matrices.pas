program matrices(output);
var m, n: array [1..2, 'a'..'c'] of integer;

procedure show(var row: array [from..upto: char] of integer);
var c: char;
begin for c := from to upto do write(row[c]:3); writeln end;

procedure fill(var a, b: array [top..bottom: integer; left..right: char] of integer);
var i: integer; c: char;
begin
  for i := top to bottom do
    for c := left to right do a[i, c] := 10 * i + ord(c) - ord(left);
  b := a;
  b[top] := a[bottom];
  show(b[top])
end;

begin fill(m, n); show(m[1]); show(n[2]) end.
=== flags
--dialect iso
=== stdout
 20 21 22
 10 11 12
 20 21 22
