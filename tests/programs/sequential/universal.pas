procedure read(var c: char); procedure write(c: char);
program universal;
type
  words = array (.1..8.) of integer; text = array (.1..16.) of char; bits = set of 0..127;
  colour = (red, green, blue);
  mixed = record c: char; b: boolean; k: colour; name: array (.1..2.) of char; x: real end;
var m: mixed; t: text;
procedure show(n: integer);
begin
  if n < 0 then write('-');
  if n div 10 <> 0 then show(abs(n div 10));
  write(chr(abs(n mod 10) + ord('0')))
end;
procedure number(n: integer); begin show(n); write('(:10:)') end;
procedure word(w: univ words; i: integer);
begin number(w(.i.)) end;
procedure poke(var w: univ words);
begin w(.1.) := 256 * ord('b') + ord('a') end;
procedure ordinal(n: univ integer);
begin number(n) end;
procedure through(k: univ colour);
begin ordinal(k) end;
procedure members(s: bits);
begin word(s, 1); word(s, 8) end;
begin
  members((.0, 9, 127.));
  m.c := 'A'; m.b := true; m.k := blue; m.name := '(:1:)(:2:)'; m.x := 1.0;
  word(m, 1); word(m, 2); word(m, 3); word(m, 4); word(m, 5);
  poke(t); write(t(.1.)); write(t(.2.));
  through(999)
end.
=== flags
--dialect sequential --checks default
=== stdout
513
-32768
65
1
2
513
16512
ab999
