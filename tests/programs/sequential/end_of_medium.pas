procedure read(var c: char); procedure write(c: char);
program medium;
begin write('a'); write('(:10:)') end.
=== flags
--dialect sequential OTHERTEXT
=== file OTHERTEXT escaped
PROGRAM OTHER; BEGIN END.
\x19 stale ' text\x00\x00\
=== stdout
a
