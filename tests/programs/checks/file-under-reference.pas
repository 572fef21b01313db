{ A file may not move while a parameter stands for its buffer variable. }
program fileunderreference(output);
var f: file of integer;
procedure skip(var item: integer);
begin
  get(f) { the error }
end;
begin
  rewrite(f);
  write(f, 1, 2);
  reset(f);
  skip(f^)
end.
=== flags
--dialect iso --checks full
=== stderr contains
file-under-reference.pas:6:
the file is changed while
=== status
70
