(* The guide's tables of relations, on variables so that the program computes them. *)
PROGRAM relations(output);
TYPE tide = (ebb, slack, flood); letters = SET OF "!".."~";
VAR p, q: boolean; t: tide; i2, i3, i4, i5, i7, i11, i15: integer; x: real;
  a, b, first, digits: letters;
VALUE i2 = 2; i3 = 3; i4 = 4; i5 = 5; i7 = 7; i11 = 11; i15 = 15; t = slack;

PROCEDURE bit(truth: boolean); BEGIN write(ord(truth):1) END;

BEGIN
  FOR p := true DOWNTO false DO FOR q := true DOWNTO false DO BEGIN
    bit(p AND q); bit(p OR q); bit(NOT p); bit(p < q); bit(p = q); bit(p <> q); bit(p <= q);
    bit(p >= q); bit((p OR NOT q AND p) = (p OR ((NOT q) AND p))); writeln
  END;
  bit(t <= flood); bit(ebb < t); bit(flood = succ(t)); bit(ebb = pred(t)); bit(ebb >= t); writeln;
  writeln(i2 + i2:3, -i2 - i2:3, i5 * i3:3, i15 DIV i3:3, i15 DIV i7:3, i11 DIV i4:3);
  writeln(i15 MOD i3:3, i15 MOD i7:3, i11 MOD i4:3, -i15 DIV i3:3, -i11 DIV i4:3, -i11 MOD i4:3);
  writeln(-i15 DIV (-i7):3, -i15 MOD (-i7):3, abs(-i3):3, sqr(i4):3, sqr(-i4):3, chr(13 * i5):3);
  writeln(odd(i3), odd(-i3), odd(i4), odd(-i4), odd(i4 - i4));
  x := 1.6; write(trunc(x):3, trunc(-x):3, round(x):3, round(-x):3);
  x := 2.4; write(trunc(x):3, round(x):3);
  x := 3.7; writeln(trunc(x):3, trunc(-x):3, round(x):3, round(-x):3);
  writeln(i2 * i3 - i4 * i5:4, i15 DIV i4 * i4:3, 80 / i5 / i3 = (80 / i5) / i3, i4 + i2 * i3:3);
  first := ["A".."Z", "a".."z"]; digits := ["0".."9"]; a := ["5".."K"]; b := first;
  writeln((a - b) + (b - a) = a + b - a * b, first * digits = [], (first + digits) * first = b)
END.
=== flags
--dialect rc8000
=== also
--machine host
=== stdout
110010111
010001011
011101101
001010111
11110
  4 -4 15  5  2  2
  0  1  3 -5 -2 -3
  2 -1  3 16 16  A
  true  true false false false
  1 -1  2 -2  2  2  3 -3  4 -4
 -14 12  true 10
  true  true  true
