{ More live values than registers: the report must still find the one that was refused. }
program pressure(input, output);
var t: array [1..9] of integer; i: integer;
procedure mix;
var a, b, c, d, e, f, g, h, j, k, l, m, n, o, p, q, turn: integer;
begin
  read(a, b, c, d, e, f, g, h, j, k, l, m, n, o, p, q);
  for turn := 1 to 3 do
  begin
    a := t[a]; b := t[b]; c := t[c]; d := t[d]; e := t[e]; f := t[f]; g := t[g]; h := t[h];
    j := t[j]; k := t[k]; l := t[l]; m := t[m]; n := t[n]; o := t[o]; p := t[p]; q := t[q]
  end;
  writeln(a + b + c + d + e + f + g + h + j + k + l + m + n + o + p + q)
end;
begin
  for i := 1 to 9 do t[i] := i + 1;
  t[9] := 4321;
  mix
end.
=== flags
--dialect iso
=== stdin
1 2 3 4 5 6 1 2 3 4 5 8 1 2 3 4
=== stderr contains
value-under-pressure.pas:11:
index 4321 is outside 1..9
=== status
70
