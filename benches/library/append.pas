{ Appends characters, and then words, to an ansistring. }
var s: ansistring; i: longint;
begin
  s := '';
  for i := 1 to 5000000 do s := s + chr(97 + i mod 26);
  writeln(length(s), s[length(s)]);
  s := '';
  for i := 1 to 1000000 do s := s + 'word' + ' ';
  writeln(length(s))
end.
