program lists(output);
type link = ^cell;
     cell = record value: integer; next: link end;
var head, p: link; n: integer;

function reversed(list, done: link): link;
var rest: link;
begin
  if list = nil then reversed := done
  else begin rest := list^.next; list^.next := done; reversed := reversed(rest, list) end
end;

procedure remove(var list: link);
var old: link;
begin old := list; list := list^.next; dispose(old) end;

begin
  head := nil;
  for n := 1 to 5 do begin new(p); p^.value := n; p^.next := head; head := p end;
  head := reversed(head, nil);
  remove(head^.next^.next);
  while head <> nil do begin write(head^.value:2); remove(head) end;
  writeln
end.
=== flags
--dialect iso
=== stdout
 1 2 4 5
