{ The report's signs and their spellings on a keyboard, in either letter case. }
TYPE LINK = ↑CELL; CELL = RECORD N: INTEGER; NEXT: ^CELL END;
VAR P: LINK; YES, NO: BOOLEAN;
BEGIN
  YES := TRUE; no := false; NEW(P); P↑.N := 3; p^.next := nil;
  WRITE(YES ∨ NO, YES ∧ NO, ¬YES, P↑.N ≠ 3, P↑.N ≤ 3, P↑.N ≥ 4, EOL);
  write(yes or no, yes and no, not yes, p^.n <> 3, p^.n <= 3, p^.n >= 4, eol)
END.
=== flags
--dialect pascal72
=== also
--machine host
=== stdout
      TRUE     FALSE     FALSE     FALSE      TRUE     FALSE
      TRUE     FALSE     FALSE     FALSE      TRUE     FALSE
