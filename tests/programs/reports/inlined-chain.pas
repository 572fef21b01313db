{ The chain is the same whether or not these routines are inlined. }
program chain(input, output);
var a: array [1..3] of integer; n: integer;
procedure outer(i: integer);
  procedure inner(j: integer);
  begin
    a[j] := i
  end;
begin
  inner(i);
  inner(i + 1)
end;
begin
  read(n);
  outer(n);
  writeln(a[3])
end.
=== flags
--dialect iso
=== stdin
3
=== stderr
inlined-chain.pas:7:7: run-time error: index 4 is outside 1..3
  in inner at inlined-chain.pas:7:7
  called from outer at inlined-chain.pas:11:3
  called from chain at inlined-chain.pas:15:3
=== status
70
