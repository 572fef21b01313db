{ `put` leaves the buffer variable undefined. }
program undefinedbuffer(output);
var f: text;
begin
  rewrite(f);
  f^ := 'a';
  put(f);
  put(f) { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-buffer.pas:8:
the buffer variable of file `f` is undefined
=== status
70
