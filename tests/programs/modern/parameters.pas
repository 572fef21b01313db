type
  pair = record a, b: integer end;
  row = array[1..3] of integer;
  operation = function(x, y: integer): integer;

function total(const numbers: array of integer): integer;
var i: integer;
begin
  Result := 0;
  for i := low(numbers) to high(numbers) do Result += numbers[i]
end;

procedure clear(numbers: array of integer; out count: integer);
begin numbers[0] := 0; count := length(numbers) end;

function swapped(p: pair): pair;
begin swapped.a := p.b; swapped.b := p.a end;

function doubled(const r: row): row;
var i: integer;
begin for i := 1 to 3 do Result[i] := 2 * r[4 - i] end;

function add(x, y: integer): integer; inline;
begin add := x + y end;

procedure show(n: integer; const suffix: string = '.'); overload; begin write('integer ', n, suffix) end;
procedure show(x: real); overload; begin write('real ', x:0:1) end;
procedure show(const s: string); overload; begin write('string ', s) end;

var p: pair; r: row = (1, 2, 3); op: operation; n: integer;
begin
  clear(r, n); writeln(total(r), ' ', total([4, 5]), ' ', total([]), ' ', n);
  p.a := 1; p.b := 2; p := swapped(p); r := doubled(r); writeln(p.a, swapped(p).a, r[1], r[3]);
  op := nil; write(assigned(op)); op := @add; writeln(op(2, 3));
  show(1); show(2, '!'); show(1.5); show('s'); writeln
end.
=== stdout
6 9 0 3
2162
FALSE5
integer 1.integer 2!real 1.5string s
