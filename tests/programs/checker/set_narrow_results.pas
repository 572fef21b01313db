program narrow(output);
{ Operands have members that the result cannot have, or the result can have none. }
var i: 1..5; j: 60..70; k, last: integer; s: set of 0..63;
begin
  i := 1; j := 65; k := 1; last := 100;
  writeln(k in [i] * [j], [i] * [j] = [], k in [j..i] + [], [j..i] = []);
  s := [i] * [j] + [j..i];
  writeln(s = []);
  k := 0;
  writeln(k in [k] * [83..last], [k] * [83..last] = [], 90 in [37..last] * [65..last]);
  k := 40000; last := 50000;
  writeln(k in [k] * [83..last], [k] * [83..last] = [])
end.
=== flags
--dialect iso
=== stdout
false truefalse true
 true
false true true
 truefalse
