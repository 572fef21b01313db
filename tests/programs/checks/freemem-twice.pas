{ A block can be freed only once. }
program freememtwice(output);
var p: pointer;
begin
  getmem(p, 40);
  freemem(p);
  freemem(p) { the error }
end.
=== flags
--dialect modern --checks full
=== stderr contains
freemem-twice.pas:7:
disposed of already
=== status
70
