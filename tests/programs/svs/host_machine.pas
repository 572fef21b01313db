program host;
var
  view: record case boolean of false: (n: longint); true: (bytes: packed array [1..4] of char) end;
  i: integer; p: ^integer; s: string[20]; f: file of integer; top: ^longint;
begin
  writeln(sizeof(integer), sizeof(char), sizeof(real), sizeof(p), ' ', maxint);
  i := 32767; writeln(i + 1);
  view.n := $41424344; writeln(view.bytes);
  s := 'big end'; delete(s, 1, 3); insert('little', s, 1); writeln(s, ' ', pos('end', s), ' ', argv[2]^);
  p := pointer(ord4(@i)); p^ := 5; writeln(i);
  mark(top); new(p); release(top);
  rewrite(f, 'numbers'); write(f, $0A434241); close(f, lock)
end.
=== flags
--dialect svs --machine host --checks default
=== args
word
=== stdout
4188 2147483647
32768
DCBA
little end 8 word
5
=== result numbers
ABC
