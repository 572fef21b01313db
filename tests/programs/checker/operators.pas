type vector = record x, y: integer end;

operator + (a, b: vector) sum: vector;
begin
  sum.x := a.x + b.x;
  sum.y := a.y + b.y
end;

operator * (k: integer; a: vector): vector;
begin
  Result.x := k * a.x;
  Result.y := k * a.y
end;

operator - (a: vector) opposite: vector;
begin
  opposite := -1 * a
end;

operator = (a, b: vector) same: boolean;
begin
  same := (a.x = b.x) and (a.y = b.y)
end;

const step: vector = (x: 1; y: 2);
var v: vector;
begin
  v := step + 3 * step;
  v += -step;
  writeln(v.x, ' ', v.y, ' ', v = 3 * step, ' ', v <> step)
end.
=== stdout
3 6 TRUE TRUE
