program regions(output);
type
  item = integer;
  link = ^item;
procedure legal(n: item);
  type next = ^item; item = char;
  var p: next;
begin new(p); p^ := chr(n) end;
procedure early;
  var a: item;
  procedure item; begin end;
begin end;
procedure twin(link: link); begin end;
begin end.
=== flags
--dialect iso
=== errors
10: `item` is used before this block defines it
13: `link` is used before this block defines it
