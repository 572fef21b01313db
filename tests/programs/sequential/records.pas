procedure read(var c: char); procedure write(c: char);
program records;
type kind = (plain, linked); link = @integer;
  cell = record key: char; case tag: kind of plain: (n: integer); linked: (p: link) end;
var a, b: cell;
procedure truth(b: boolean); begin if b then write('T') else write('F') end;
begin
  a.key := 'k'; a.tag := plain; a.n := 3; b := a; truth(a = b);
  with a do begin
    tag := linked; truth(p = nil); truth(a = b); write('(:10:)');
    n := 1
  end
end.
=== flags
--dialect sequential
=== stdout
TTF
=== stderr contains
records.pas:11
variant
=== status
70
