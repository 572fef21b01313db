type name = array (.1..12.) of char;
type page = array (.1..512.) of char;
procedure p1;
procedure write(c: char);
procedure open(f: integer; id: name; var found: boolean);
procedure close(f: integer);
procedure get(f, p: integer; var block: univ page);
procedure put(f, p: integer; block: univ page);
function length(f: integer): integer;
program pages;
var block: page; found: boolean; i: integer;
procedure show(n: integer);
begin
  if n < 0 then write('-');
  if n div 10 <> 0 then show(abs(n div 10));
  write(chr(abs(n mod 10) + ord('0')))
end;
procedure number(n: integer); begin show(n); write('(:10:)') end;
procedure truth(b: boolean); begin if b then write('T') else write('F') end;
begin
  open(1, 'ABSENT      ', found); truth(found); number(length(1));
  open(1, '../notes    ', found); truth(found); number(length(1));
  open(1, 'NOTES       ', found); truth(found); number(length(1));
  get(1, 1, block); write(block(.1.)); number(ord(block(.4.)));
  block(.1.) := '?'; get(1, 2, block); get(1, 0, block); get(2, 1, block); write(block(.1.));
  block(.1.) := 'H'; put(1, 1, block); put(1, 2, block); close(1); number(length(1));
  open(2, 'notes       ', found); get(2, 1, block); write(block(.1.)); number(length(2));

  open(1, 'TEMP1       ', found); open(2, 'TEMP2       ', found); number(length(1));
  put(1, 255, block); get(2, 255, block); show(ord(block(.1.)));
  open(2, 'TEMP1       ', found); get(2, 255, block); write(block(.1.)); write('(:10:)')
end.
=== flags
--dialect sequential
=== file notes
hi
=== stdout
F0
F0
T1
h25
?0
H1
255
0H
