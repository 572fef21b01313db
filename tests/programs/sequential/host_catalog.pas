type name = array (.1..12.) of char;
type page = array (.1..512.) of char;
type attributes = record kind, address: integer; protected: boolean; spare: array (.1..5.) of integer end;
procedure p1;
procedure write(c: char);
procedure open(f: integer; id: name; var found: boolean);
procedure p4;
procedure get(f, p: integer; var block: univ page);
procedure p6;
function length(f: integer): integer;
procedure p8; procedure p9; procedure p10; procedure p11; procedure p12; procedure p13;
procedure p14; procedure p15; procedure p16; procedure p17; procedure p18;
procedure lookup(id: name; var attr: attributes; var found: boolean);
program catalog;
type entry = record id: name; attr: attributes; key, chain: integer end;
var entries: array (.1..16.) of entry; found: boolean; p, i: integer;
procedure kind(id: name);
var attr: attributes;
begin
  lookup(id, attr, found);
  if found then write(chr(attr.kind + ord('0'))) else write('-')
end;
begin
  kind('ABSENT      '); kind('NEXT        '); kind('LOOSE       '); kind('FILED       '); kind('CONSOLE     ');
  kind('HOST_CATALOG'); kind('SYSTEM      '); write(' ');
  open(1, 'CATALOG     ', found);
  for p := 1 to length(1) do begin
    get(1, p, entries);
    for i := 1 to 16 do
      if entries(.i.).id = 'SYSTEM      ' then write(chr(entries(.i.).attr.kind + ord('0')))
  end;
  write('(:10:)')
end.
=== flags
--dialect sequential
=== file loose
text
=== file ASCII/FILED
text
=== file CONCODE/SYSTEM
code
=== stdout
-122334 4
