program screen;
begin
  write('a'); page(output); gotoxy(4, 0); writeln('b')
end.
=== flags
--dialect svs
=== stdout escaped
a\f\x1b[1;5Hb
