procedure p(q: qword; w: word);
var i: int64;
begin if w < 9 then i := q or w else i := 2; writeln(i) end;
begin p(high(qword), 1) end.
=== stderr contains
value 18446744073709551615 is outside
=== status
70
