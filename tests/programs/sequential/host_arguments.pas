type name = array (.1..12.) of char;
type tag = (none, logical, numeral, named, linked); link = @integer;
  argument = record case kind: tag of
    none, logical: (bool: boolean); numeral: (int: integer); named: (id: name); linked: (ptr: link)
  end;
  arguments = array (.1..10.) of argument;
procedure p1;
procedure write(c: char);
program echo(var param: arguments);
var i, j: integer;
procedure show(n: integer);
begin
  if n < 0 then write('-');
  if n div 10 <> 0 then show(abs(n div 10));
  write(chr(abs(n mod 10) + ord('0')))
end;
procedure number(n: integer); begin show(n); write('(:10:)') end;
procedure truth(b: boolean); begin if b then write('T') else write('F') end;
begin
  for i := 2 to 7 do
    with param(.i.) do begin
      case kind of
        none: write('-');
        logical: truth(bool);
        numeral: show(int);
        named: for j := 1 to 12 do write(id(.j.))
      end;
      write('|')
    end;
  write('(:10:)');
  param(.1.).kind := logical; param(.1.).bool := false
end.
=== flags
--dialect sequential
=== args
True 32767 Word 32768 a-rather-long-name
=== stdout
T|32767|Word        |32768       |a-rather-l~6|-|
=== status
1
