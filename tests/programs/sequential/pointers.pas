procedure read(var c: char); procedure write(c: char);
program pointers;
type link = @cell; cell = record letter: char; next: link end;
var head, p: link;
procedure push(c: char);
var p: link;
begin
  if p = nil then new(p);
  if p@.next = nil then p@.next := head;
  p@.letter := c; head := p
end;
function second: link;
begin second := head@.next end;
begin
  push('(:10:)'); push('b'); push('a');
  write(second@.letter);
  p := head;
  repeat write(p@.letter); p := p@.next until false
end.
=== flags
--dialect sequential
=== stdout
bab
=== stderr contains
pointers.pas:18
nil
=== status
70
