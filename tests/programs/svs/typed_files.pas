program typed;
var f: file of integer; i, n: integer;
begin
  rewrite(f, 'numbers', unbuffered);
  for i := 0 to 3 do write(f, $4130 + i);
  f^ := $0A0A; put(f);
  close(f); close(f); writeln(eof(f));
  reset(f, 'numbers');
  read(f, n); write(n:4 hex, ' ', f^:4 hex, ' '); get(f); writeln(f^:4 hex);
  seek(f, 3); get(f); writeln(f^:4 hex, ' ', eof(f));
  seek(f, 1); f^ := $4242; put(f);
  close(f, normal)
end.
=== flags
--dialect svs
=== stdout
True
4130 4131 4132
4133 False
=== result numbers
A0BBA2A3

