program outside(output);
label 1;
type colour = (red, green);
  digit = 0..9;
  bits = set of char;
  tape = file of char;
  link = ^integer;
  word = packed array [1..2] of char;
  choice = record case b: boolean of true: (); false: () end;
var r: record n: integer end;
procedure apply(procedure p); begin end;
procedure fields; begin with r do n := 1 end;
begin end.
=== flags
--dialect pascal-s
=== errors
2: a label or `goto`
3: an enumerated type
4: a subrange type
5: a set
6: a file type
7: a pointer
8: `packed`
9: a variant part
11: a procedure or function as a parameter
12: `with`
