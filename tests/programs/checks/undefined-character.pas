{ A string is used as a whole when it is compared. }
program undefinedcharacter(output);
var s: packed array [1..3] of char;
begin
  s[1] := 'a';
  s[3] := 'c';
  if s = 'abc' then { the error }
end.
=== flags
--dialect iso --checks full
=== stderr contains
undefined-character.pas:7:
a character of string `s` is undefined
=== status
70
