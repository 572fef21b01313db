type item = record key: longint; name: string[5] end;
var f: file of item; it: item; i: integer;
begin
  assign(f, 'items.dat'); rewrite(f);
  for i := 0 to 9999 do begin it.key := i; str(i, it.name); write(f, it) end;
  writeln(filepos(f), ' ', filesize(f), ' ', eof(f));
  close(f); reset(f);
  while not eof(f) do begin
    read(f, it);
    if it.key mod 1000 = 7 then begin it.key := -it.key; seek(f, filepos(f) - 1); write(f, it) end
  end;
  for i := 9 downto 7 do begin seek(f, i * 1000 + 7); read(f, it); write(it.key, it.name:6, ' ') end;
  writeln(eof(f), ' ', filepos(f));
  seek(f, 3); truncate(f); seek(f, filesize(f)); write(f, it); close(f);
  reset(f);
  while not eof(f) do begin read(f, it); write(it.name, ' ') end;
  writeln(filesize(f)); close(f)
end.
=== stdout
10000 10000 TRUE
-9007  9007 -8007  8007 -7007  7007 FALSE 7008
0 1 2 7007 4
