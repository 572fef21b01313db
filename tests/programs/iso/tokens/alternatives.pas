PROGRAM Alternatives(Output);
(* A comment may close with the other bracket }
{ and open with it too *)
TYPE link = @integer;
VAR row: ARRAY (.1..3.) OF integer; p: link;
    aNameThatDiffersOnlyInItsLastLetterA, aNameThatDiffersOnlyInItsLastLetterB: integer;
BEGIN
  row(.1] := 007; ROW[2.) := 8; new(p); p@ := 9;
  aNameThatDiffersOnlyInItsLastLetterA := 1; aNameThatDiffersOnlyInItsLastLetterB := 2;
  WriteLn(row[1]:2, row[2]:2, p^:2, ANAMETHATDIFFERSONLYINITSLASTLETTERA:2);
  writeln('it''s', '''', '{not a comment}');
  writeln(1e2:6:1, 1.5E+1:6:1, 25e-1:6:1, 2 in (.1..3.))
END.
=== flags
--dialect iso
=== stdout
 7 8 9 1
it's'{not a comment}
 100.0  15.0   2.5 true
