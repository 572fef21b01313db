{ `pack` reads every element that it moves. }
program undefinedpack(output);
var a: array [1..4] of char; z: packed array [1..3] of char;
begin
  a[1] := 'a';
  a[2] := 'b';
  a[3] := 'c';
  pack(a, 1, z);
  pack(a, 2, z) { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-pack.pas:9:
a component that is to be moved is undefined
=== status
70
