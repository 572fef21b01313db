{ `^item` means the `item` of its own type part, even one that is defined later. }
program domain(output);
type item = char;

procedure inner;
type link = ^item; item = integer;
var p: link;
begin new(p); p^ := 42; writeln(p^:1) end;

begin inner end.
=== flags
--dialect iso
=== stdout
42
