program extremes;
var
  zero, inf, nan, tiny: real;
  values: array [1..4] of real;
  i, j: integer; op: char;
procedure classify(x: double);
begin
  if isnan(x) then write('?') else if isinf(x) then write('I')
  else if x = 0 then write('0') else if isnum(x) then write('n')
end;
begin
  zero := 0; inf := 1 / zero; nan := zero / zero;
  values[1] := zero; values[2] := 3; values[3] := inf; values[4] := nan;
  for op := '*' to '/' do
    if op in ['*', '+', '-', '/'] then begin
      write(op);
      for i := 1 to 4 do begin
        write(' ');
        for j := 1 to 4 do
          case op of
            '+': classify(values[i] + values[j]);
            '-': classify(values[i] - values[j]);
            '*': classify(values[i] * values[j]);
            '/': classify(values[i] / values[j])
          end
      end;
      writeln
    end;
  tiny := 1E-30;
  classify(tiny * tiny); classify(1 / tiny / tiny); writeln;
  writeln(nan = nan, ' ', nan <> nan, ' ', nan < inf, ' ', -zero = zero, ' ', inf > 3E38);
  writeln(isnum(inf), ' ', isnum(nan), ' ', isinf(-inf), ' ', isinf(nan));
  writeln(inf:9, ' ', -inf:5:1, ' ', nan:9);
  writeln(trunc(inf), ' ', round(nan), ' ', trunc(3 / tiny))
end.
=== flags
--dialect svs --checks default
=== stdout
* 00?? 0nI? ?II? ????
+ 0nI? nnI? III? ????
- 0nI? n0I? II?? ????
/ ?00? In0? II?? ????
0I
False True False True True
False False True False
+++++++++ ----- ?????????
-2147483648 -2147483648 -2147483648
