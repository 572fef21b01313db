PROGRAM reserved(output);
VAR random: integer;
BEGIN END.
=== flags
--dialect rc8000
=== errors
2: `random`
