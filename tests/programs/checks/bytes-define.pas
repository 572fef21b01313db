{ What a byte-level routine or a cast writes is defined. }
procedure work;
var
  a, b: array [1..4] of integer;
  n: longint;
  s: string[9];
  r: record count: integer; title: ansistring end;
  p: ^integer;
  f: file;
begin
  fillchar(a, sizeof(a), 0);
  move(a, b, sizeof(a));
  pbyte(@n)^ := 7;
  s[0] := #1;
  s[1] := 'x';
  r.title := 'kept';
  getmem(p, 4);
  b[1] := p^;
  assign(f, 'data');
  rewrite(f, 1);
  blockwrite(f, a, sizeof(a));
  reset(f, 1);
  new(p);
  blockread(f, p^, 4);
  close(f);
  writeln(b[4], ' ', n and 255, ' ', s, ' ', r.title, ' ', p^)
end;

begin work end.
=== flags
--checks full
=== stdout
0 7 x kept 0
