program externals;
var n: longint;
function combine(i, j: longint; d: double): longint; cexternal;
procedure fetch(var n: longint; step: longint); external;
begin
  writeln(combine(10, 3, 0), ' ', combine(10, 3, 1));
  n := 1; fetch(n, 256); writeln(n)
end.
=== flags
--dialect svs glue.c
=== file glue.c
int combine(double d, int j, int i) { return d == 0 ? i + j : i - j; }
void FETCH(int *n, int step) { *n += step; }
=== stdout
13 7
257
