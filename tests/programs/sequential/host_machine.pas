type name = array (.1..12.) of char;
type tag = (none, logical, numeral, named, linked); link = @integer;
  argument = record case kind: tag of
    none, logical: (bool: boolean); numeral: (int: integer); named: (id: name); linked: (ptr: link)
  end;
  arguments = array (.1..10.) of argument;
procedure read(var c: char);
procedure write(c: char);
procedure p3; procedure p4; procedure p5; procedure p6; procedure p7;
procedure mark(var top: integer);
procedure release(top: integer);
program wide(var param: arguments);
var i, top: integer; p: link;
procedure show(n: integer);
begin
  if n < 0 then write('-');
  if n div 10 <> 0 then show(abs(n div 10));
  write(chr(abs(n mod 10) + ord('0')))
end;
procedure number(n: integer); begin show(n); write('(:10:)') end;
begin
  i := 200; number(i * i);
  number(trunc(1E6 / 3.0));
  mark(top); new(p); release(top);
  number(param(.2.).int); write(param(.3.).id(.2.)); write('(:10:)')
end.
=== flags
--dialect sequential --machine host
=== args
100000 ab
=== stdout
40000
333333
100000
b
