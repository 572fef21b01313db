(* A recursion like that of section 4.3, which ends by dividing by zero. *)
program dump(output);
var answer: integer; ready: boolean; measure: real; unlisted: array [1..2] of char;
function euclid(m, n: integer): integer;
begin euclid := euclid(n, m mod n) end;
begin
  measure := 9.87654321; ready := true; answer := euclid(511, 31)
end.
=== flags
--dialect pascal-s
=== stderr contains
dump.pas:5:
by zero
m = 1
n = 0
m = 15
n = 1
m = 31
n = 15
m = 511
n = 31
answer = 0
ready = true
measure = 9.87654321
=== status
70
