PROGRAM refused(output);
TYPE wide = SET OF 0..144;
  whole = ARRAY [integer] OF char;
  tape = ^text;
VAR a, b: ARRAY [1..2] OF 1..2; c: ARRAY [1..2] OF 1..2; n: integer; f, g: text; truth: boolean;
  bits: PACKED ARRAY [1..2] OF integer; name: alfa;
PROCEDURE change(VAR n: integer); BEGIN END;
PROCEDURE apply(FUNCTION f: real); BEGIN END;
PROCEDURE names; BEGIN a := c END;
PROCEDURE large; BEGIN n := 9000000 END;
PROCEDURE index; BEGIN a[3] := 1 END;
PROCEDURE range; BEGIN a[1] := 3 END;
PROCEDURE files; BEGIN truth := f = g END;
PROCEDURE component; BEGIN change(bits[1]) END;
PROCEDURE standard; BEGIN apply(sin) END;
PROCEDURE counter; BEGIN FOR n := 1 TO 2 DO n := 3 END;
PROCEDURE long; BEGIN name := 'thirteen long' END;
PROCEDURE unlisted; BEGIN read(n) END;
FUNCTION outer: integer; PROCEDURE inner; BEGIN outer := 1 END; BEGIN outer := 2 END;
PROCEDURE copied(h: text); BEGIN END;
PROCEDURE library; BEGIN apply(sinh) END;
BEGIN END.
=== flags
--dialect rc8000
=== errors
2: 143
3: `integer`
4: file
9: expected `array
10: too large
11: 3
12: 3
13: `=` does not apply
14: packed
15: `sin`
16: `n`
17: `alfa`
18: `input`
19: nested routine
20: file
21: `sinh`
