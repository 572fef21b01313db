{ A jump out of a routine, a default case, a named file and flush, beside sysutils. }
program tangle(input, output);
uses sysutils;
label 9999;
var log: text;
procedure giveUp(n: integer);
begin
  case n of 1: ; otherwise writeln(log, 'fatal ' + inttostr(n)) end;
  flush(log);
  goto 9999
end;
begin
  rewrite(log, 'web.log');
  giveUp(2);
  writeln('not reached');
9999:
  writeln('done')
end.
=== stdout
done
=== result web.log
fatal 2
