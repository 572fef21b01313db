procedure read(var c: char); procedure write(c: char);
program shout;
var c: char;
begin
  repeat
    read(c);
    if (c >= 'a') & (c <= 'z') then c := chr(ord(c) - 32);
    write(c)
  until c = '(:25:)';
  read(c);
  if c = '(:25:)' then begin write('.'); write('(:10:)') end
end.
=== flags
--dialect sequential
=== stdin
one
two
=== stdout
ONE
TWO
.
