type wide = set of 0..59;
  signs = set of 'a'..'>';
  shelf = array [1..2] of text;
  backwards = 2..1;
var word: packed array [1..2] of char; s: set of 0..9; f, g: text; n: integer; b: Boolean;
function nothing: integer; begin end;
procedure index; begin word[1] := 'a' end;
procedure lines; begin writeln end;
procedure union; begin s := s + s end;
procedure ordinal; begin n := ord(true) end;
procedure files; begin b := f = g end;
procedure named; begin write(f, 'a') end;
procedure large; begin n := 281474976710656 end;
procedure changed; var i: integer; begin for i := 1 to 2 do i := 3 end;
procedure early; begin later end;
procedure later; begin n := 1.5 end;
begin end.
=== flags
--dialect pascal72
=== errors
1: 58
2: 58
3: file
4: bound
6: result
7: indexing a packed array
8: `writeln`
9: on sets
10: `ord`
11: `=` does not apply
12: naming the file
13: too large
14: `i`
15: `later`
16: `real`
