procedure read(var c: char); procedure write(c: char); procedure beep(pitch: real);
program stranger;
begin
  write('a'); write('(:10:)');
  beep(440.0)
end.
=== flags
--dialect sequential
=== stdout
a
=== stderr contains
beep
foreign_prefix.pas:5
=== status
70
