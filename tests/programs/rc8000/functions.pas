PROGRAM functions(output);
VAR a: alfa; start: real;
FUNCTION pairs(count: integer): boolean;
VAR n: integer; right: boolean;
BEGIN
  right := true;
  FOR n := 1 TO alfalength DO
    IF n > 3 * count THEN right := right AND (a[n] = ' ')
    ELSE IF n MOD 3 = 0 THEN right := right AND (a[n] = '.')
    ELSE right := right AND (a[n] IN ['0'..'9']);
  pairs := right
END;
BEGIN
  start := clock;
  writeln(sin(1):8:5, cos(1):8:5, arctan(1):8:5, ln(2):8:5, exp(1):8:5, sqrt(2):8:5);
  writeln(sinh(1):8:5, sinh(-0.001):13:10, arcsin(0.5):8:5, abs(-1.5):4:1, sqr(1.5):5:2);
  date(a); write(pairs(3));
  time(a); writeln(pairs(2), (start >= 0) AND (clock >= start))
END.
=== flags
--dialect rc8000
=== also
--machine host
=== stdout
 0.84147 0.54030 0.78540 0.69315 2.71828 1.41421
 1.17520-0.0010000002 0.52360 1.5 2.25
  true  true  true
