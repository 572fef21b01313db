{ An array of characters ends at a zero only if it is indexed from 0. }
var z: array [0..5] of char; o: array [1..6] of char; s: string; l: ansistring;
begin
  z := 'abc';
  o := 'abc';
  writeln(z, '|', z:7, ' ', z = 'abc', ' ', o = 'abc', ' ', z = o, ' ', z < 'abcd', ' ', o > 'abc');
  s := z + '|' + o;
  l := z;
  l := l + z + o;
  writeln(length(s), ' ', length(l), ' ', length(z))
end.
=== also
--checks full
=== stdout
abc|    abc TRUE FALSE FALSE TRUE TRUE
10 12 6
