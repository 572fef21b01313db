{ At the end of a file its buffer variable has no value. }
program bufferatend(output);
var f: file of integer; n: integer;
begin
  rewrite(f);
  write(f, 7);
  reset(f);
  n := f^;
  get(f);
  n := f^ { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
buffer-at-end.pas:10:
variable `f^` is undefined
=== status
70
