var a: array[1..3] of integer; i: integer;
begin
  read(i);
  a[i] := 1
end.
=== stdin
4
=== stderr contains
index_out_of_bounds.pas:4
4
1..3
=== status
70
