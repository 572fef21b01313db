program p;
uses math;
begin end.
=== flags
--dialect svs
=== errors
2: `math` unit is not for the MC68000 machine
