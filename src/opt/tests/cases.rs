//! A few lines of Pascal for each pass, in which it has one thing to do.

use super::Case;

/// Makes a test of each case, and a list of them all.
macro_rules! cases {
    ($($name:ident: $source:literal)*) => {
        pub(super) const CASES: &[Case] = &[$(Case { name: stringify!($name), source: $source }),*];
        $(#[test]
        fn $name() {
            Case { name: stringify!($name), source: $source }.check();
        })*
    };
}

cases! {
specialisation: "
function apply(function f(n: int64): int64; x: int64): int64;
begin apply := f(x) end;
function twice(n: int64): int64;
begin twice := n + n end;
function example(x: int64): int64;
begin example := apply(twice, x) end;"

dead_argument_elimination: "
function scale(x, factor, unused: int64): int64;
begin scale := x * factor end;
function example(x: int64): int64;
begin example := scale(x, 10, x) end;"

inlining: "
function twice(n: int64): int64;
begin twice := n + n end;
function example(x: int64): int64;
begin example := twice(x) + 1 end;"

inlining_of_recursion: "
function example(n: int64): int64;
begin if n = 0 then example := 1 else example := n * example(n - 1) end;"

tail_recursion_elimination: "
function example(n, sum: int64): int64;
begin if n = 0 then example := sum else example := example(n - 1, sum + n) end;"

lambda_lifting: "
function example(x: int64): int64;
  function twice(n: int64): int64;
  begin twice := n + n end;
begin example := twice(x) end;"

closure_conversion: "
procedure example(function take(function f: int64): int64; var x: int64);
var y: int64;
  function inner: int64;
  begin inner := y end;
begin
  y := x;
  x := take(inner)
end;"

dead_symbol_elimination: "
var count: int64;
procedure unused;
begin count := 1 end;
procedure example;
begin end;"

ssa_construction: "
function example(x: int64): int64;
begin
  if x < 0 then x := -x;
  example := x
end;"

scalar_replacement_of_aggregates: "
type point = record x, y: int64 end;
function example(var p: point): int64;
var q: point;
begin
  q := p;
  q.x := 2 * q.x;
  example := q.x + q.y
end;"

copy_elision: "
type row = array[0..99] of int64;
function example(r: row): int64;
begin example := r[7] end;"

global_variable_optimisation: "
var unread, unwritten: int64;
function example(x: int64): int64;
begin
  unread := x;
  example := unwritten
end;"

block_ordering: "
procedure example(var x: int64);
begin
  exit;
  x := 1
end;"

value_numbering: "
function example(a, b: int64): int64;
begin example := (a + b) * (a + b) * 8 + 0 end;"

value_numbering_of_loads: "
function example(var a: int64): int64;
begin example := a * a end;"

dead_code_elimination: "
function example(a, b: int64): int64;
var unused: int64;
begin
  unused := a * b;
  example := a + b
end;"

control_flow_simplification: "
procedure example(var x: int64);
begin
  if true then x := 1
end;"

if_conversion: "
function example(a, b: int64): int64;
begin if a < 0 then example := b + 1 else example := b - 1 end;"

jump_threading: "
procedure example(x: int64; var a, b: int64);
var found: boolean;
begin
  found := false;
  if x > 0 then begin a := 1; found := true end;
  if found then b := 2
end;"

range_propagation: "
{$R+}
type row = array[0..9] of int64;
procedure example(var r: row; i: int64);
begin if i > 2 then if i < 8 then r[i] := 0 end;"

range_propagation_into_division: "
function example(var x: word): int64;
begin example := x div 10 end;"

extension_elimination: "
procedure example(var a, b: byte);
begin a := byte(a + b) * 3 end;"

loop_rotation: "
procedure example(var x: int64);
begin while x > 0 do x := x - 3 end;"

scalar_promotion: "
var total: int64;
procedure example(n: int64);
begin repeat total := total + n; n := n - 1 until n = 0 end;"

loop_unrolling: "
type row = array[0..9] of int64;
procedure example(var r: row);
var i: int64;
begin for i := 0 to 2 do r[i] := i end;"

loop_invariant_code_motion: "
function example(x, a, b: int64): int64;
begin
  repeat x := x + a * b until x > 100;
  example := x
end;"

loop_versioning: "
{$R+}
type row = array[0..99] of int64;
procedure example(var r: row; n: int64);
var i: int64;
begin for i := 0 to n do r[i] := 0 end;"

loop_vectorisation: "
type row = array[0..99] of byte;
procedure example(var r: row);
var i: int64;
begin for i := 0 to 99 do r[i] := r[i] + 1 end;"

loop_load_elimination: "
type row = array[0..99] of int64;
procedure example(var r: row);
var i: int64;
begin for i := 1 to 99 do r[i] := r[i - 1] * 3 end;"
}
