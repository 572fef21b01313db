(* The values that section 3.3.5 states, and a routine's own, which it gets on each entry. *)
PROGRAM values(output);
TYPE mixed = RECORD
    mark: char;
    CASE integer OF
      1: (flag: boolean; members: SET OF 0..10);
      2: (small: 0..25; left, right: char);
      3: (measure: real)
  END;
VAR one, two: mixed; row: ARRAY [2..25] OF integer; link: ^mixed; n: integer;
  grid: ARRAY [1..2] OF RECORD name: alfa; weight: real END;
VALUE
  one = ('A', 1: (true, [0, 3..5]));
  two = ('B', 2: (5, 'C', 'D'));
  row = (5, <3..10> * 0, 3, 4, <13..25> * 10);
  link = NIL;
  grid = (<1..2> * ('ab', -0.5));

FUNCTION next: integer;
VAR count: integer;
VALUE count = 40;
BEGIN count := count + 1; next := count END;

BEGIN
  write(one.mark, one.flag);
  FOR n := 0 TO 10 DO IF n IN one.members THEN write(n:2);
  writeln(two.mark:2, two.small:2, two.left, two.right);
  FOR n := 2 TO 25 DO write(row[n]:3);
  writeln;
  writeln(link = NIL, grid[2].name:3, grid[2].weight:4:1, next:3, next:3)
END.
=== flags
--dialect rc8000
=== also
--machine host
=== stdout
A  true 0 3 4 5 B 5CD
  5  0  0  0  0  0  0  0  0  3  4 10 10 10 10 10 10 10 10 10 10 10 10 10
  trueab -0.5 41 41
