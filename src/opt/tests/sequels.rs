//! Programs in which one pass makes work for a later run of another. They have no snapshots of
//! their own, but keep the later places of the pipeline busy.

use super::Case;

pub(super) const SEQUELS: &[Case] = &[
    Case { name: "test_of_a_stored_value", source: "
procedure example(var a, b: int64);
begin a := 1; if a = 0 then b := 2 end;" },
    Case { name: "global_read_only_in_dead_code", source: "
var last: int64;
procedure example(var a, b: int64);
begin
  a := 1;
  if a = 0 then b := last;
  last := b
end;" },
    Case { name: "recursion_on_small_numbers", source: "
function count(n: int64): int64;
begin if n <= 0 then count := 0 else if n > 1000 then count := 1 else count := count(n - 1) end;
function example(var n: byte): int64;
begin example := count(n) end;" },
    Case { name: "call_that_inlining_rules_out", source: "
function sum(n: int64): int64;
begin if n = 0 then sum := 0 else sum := n + sum(n - 1) end;
function twice(n: int64): int64;
begin twice := n + n end;
function example(n: int64): int64;
begin if twice(1) = 2 then example := twice(n) else example := sum(n) end;" },
    Case { name: "test_that_unfolding_decides", source: "
function example(n: int64): int64;
begin if n < 0 then example := 0 else if n = 0 then example := 1 else example := n * example(n div 2) end;" },
    Case { name: "branch_around_promoted_global", source: "
var total: int64;
procedure example(n: int64);
begin repeat if odd(n) then total := total + n; n := n - 1 until n = 0 end;" },
    Case { name: "check_on_promoted_global", source: "
{$R+}
var i: int64;
function example(sum: int64): int64;
var small: byte;
begin
  i := 0;
  repeat
    if odd(sum) then begin small := i; sum := sum + small end;
    i := i + 1
  until i > 99;
  example := sum
end;" },
    Case { name: "array_indexed_by_unrolled_loop", source: "
type row = array[0..2] of int64;
function example(var r: row): int64;
var copy: row; i: int64;
begin
  copy := r;
  for i := 0 to 2 do copy[i] := copy[i] * i;
  example := copy[1] + copy[2]
end;" },
    Case { name: "load_and_branch_behind_checks", source: "
{$R+}
function example(var scale: int64; n: int64): int64;
var i, sum: int64; small: byte;
begin
  sum := 0;
  for i := 0 to n do begin
    small := i;
    sum := sum + small * scale;
    if odd(sum) then begin small := i + 1; sum := sum + small end
  end;
  example := sum
end;" },
    Case { name: "variables_that_unrolling_rules_out", source: "
var count: int64;
procedure example(procedure take(procedure p); x: int64);
  procedure inner;
  var i: int64;
  begin for i := 0 to 2 do if i * i = 3 then count := count + x end;
begin take(inner) end;" },
];
