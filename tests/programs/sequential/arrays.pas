procedure read(var c: char); procedure write(c: char);
program arrays;
type grid = array (.1..2, boolean.) of integer;
var a, b: grid; s: array (.1..4.) of char; t: array (.0..3.) of char; i: integer;
procedure truth(b: boolean); begin if b then write('T') else write('F') end;
begin
  for i := 1 to 2 do begin a(.i, false.) := i; a(.i, true.) := -i end;
  b := a; truth(a = b); b(.2, true.) := 0; truth(a <> b);
  s := 'abcd'; t := s; t(.3.) := 'e';
  truth(s < t); truth(s >= 'abcd'); truth(t = 'abcd'); write('(:10:)');
  i := 5; write(s(.i.))
end.
=== flags
--dialect sequential
=== stdout
TTTTF
=== stderr contains
arrays.pas:11
5
=== status
70
