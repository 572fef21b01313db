program halts;
begin
  write('before');
  writeln;
  if argc > 1 then halt;
  halt(3);
  writeln('after')
end.
=== flags
--dialect svs
=== stdout
before
=== status
3
