program copy(source, output, Target);
var source, Target: text; c: char;
begin
  reset(source); rewrite(Target);
  while not eof(source) do begin
    while not eoln(source) do begin read(source, c); write(Target, c, c) end;
    readln(source); writeln(Target)
  end;
  writeln('copied')
end.
=== flags
--dialect iso
=== file words.txt
ab

c
=== args
words.txt
=== stdout
copied
=== result target
aabb

cc
