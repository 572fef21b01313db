{ What C writes is defined, by whatever route it found the variable; the rest is not. }
type
  link = ^node;
  node = record value: integer; next: link end;

procedure fill(list: link; var count: integer); cdecl; external;

procedure work;
var list: link; count, spare: integer;
begin
  new(list);
  new(list^.next);
  list^.next^.next := nil;
  fill(list, count);
  writeln(count, ' ', list^.value, ' ', list^.next^.value);
  new(list);
  writeln(list^.value)
end;

begin work end.
=== flags
--checks full fill.c
=== file fill.c
struct node { int value; struct node *next; };

void fill(struct node *list, int *count) {
    for (*count = 0; list; list = list->next)
        list->value = 10 * ++*count;
}
=== stdout
2 10 20
=== stderr contains
c-defines.pas:17:
variable `list^.value` is undefined
=== status
70
