PROGRAM refused(output);
CONST c = 1;
VAR few, many, gap: ARRAY [1..3] OF integer; n: integer; small: 1..5; p: ^integer;
  r, s: RECORD a: integer; CASE boolean OF true: (b: char) END;
VALUE
  few = (1, 2);
  many = (1, 2, 3, 4);
  gap = (1, <3..3> * 0);
  n = 1;
  n = 2;
  small = 6;
  p = 1;
  c = 2;
  r = (1);
  s = (1, false: ('x'));
BEGIN END.
=== flags
--dialect rc8000
=== errors
6: 3
7: 3
8: 2
10: `n`
11: 6
12: `^integer`
13: `c`
14: 2 values
15: variant
