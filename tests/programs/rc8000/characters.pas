PROGRAM characters(output);
VAR c: iso; printable: char; counts: ARRAY [char] OF integer; n: integer;
BEGIN
  writeln(ord(nul):2, ord(bel):2, ord(nl):3, ord(ff):3, ord(dc1):3, ord(em):3, ord(us):3,
    ord(sp):3, ord(del):4);
  n := 0;
  FOR c := nul TO del DO IF c IN [firstch..lastch] THEN BEGIN counts[c] := 0; n := n + 1 END;
  write(n:3, nl);
  c := esc; printable := c
END.
=== flags
--dialect rc8000
=== stdout
 0 7 10 12 17 25 31 32 127
 95
=== stderr contains
characters.pas:9:
RC8000: index or subrange out of bounds, value is: 27
=== status
70
