{ Arrays of integers: heapsort of numbers from a small generator. }
program sort(output);
const n = 8000;
var a: array [1..n] of integer; round, i, seed, held, check: integer;

procedure sift(root, last: integer);
var child, moved: integer;
begin
  moved := a[root]; child := 2 * root;
  while child <= last do begin
    if child < last then if a[child + 1] > a[child] then child := child + 1;
    if moved < a[child] then begin a[root] := a[child]; root := child; child := 2 * root end
    else child := last + 1
  end;
  a[root] := moved
end;

begin
  seed := 1; check := 0;
  for round := 1 to 400 do begin
    for i := 1 to n do begin seed := (seed * 5 + 17) mod 6007; a[i] := seed end;
    for i := n div 2 downto 1 do sift(i, n);
    for i := n downto 2 do begin held := a[1]; a[1] := a[i]; a[i] := held; sift(1, i - 1) end;
    check := (check + a[round]) mod 10000
  end;
  writeln(check:1)
end.
