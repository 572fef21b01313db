procedure read(var c: char); procedure write(c: char);
program sets;
type small = set of 0..9;
var a, b: small; letters: set of char; i: integer;
procedure truth(b: boolean); begin if b then write('T') else write('F') end;
begin
  a := (.1, 2, 3.); i := 4; b := (.3, i.);
  truth(a or b = (.1, 2, 3, 4.)); truth(a & b = (.3.)); truth(a - b >= (.1, 2.));
  truth((..) <= a); truth(i in a); truth(a <> b);
  letters := (.'a', '(:127:)'.); truth(chr(127) in letters);
  i := 127; a := (.i.); truth(i in a); write('(:10:)');
  i := 128; truth(i in a)
end.
=== flags
--dialect sequential --checks default
=== stdout
TTTTFTTT
=== stderr contains
sets.pas:12
128
=== status
70
