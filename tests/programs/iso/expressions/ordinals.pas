program ordinals(output);
type day = (monday, tuesday, wednesday, thursday, friday);
var d: day; early: monday..wednesday; p, q: Boolean; c: char;
begin
  early := wednesday; d := succ(early);
  writeln(ord(d):2, ord(pred(early)):2, d > early:6, monday >= d:6);
  for p := false to true do
    for q := false to true do
      writeln(ord(p and q):2, ord(p or q):2, ord(p <= q):2, ord(p <> q):2, ord(not p or q):2);
  c := chr(ord('a') + 2);
  writeln(c, succ(c), pred(c), ord('7') - ord('0'):2, 'A' < 'B':6, succ(false):6)
end.
=== flags
--dialect iso
=== stdout
 3 1  true false
 0 0 1 0 1
 0 1 1 1 1
 0 1 0 1 0
 1 1 1 0 1
cdb 7  true  true
