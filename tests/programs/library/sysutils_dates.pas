uses sysutils;
var moment: TDateTime; a, b, c, d: word;
begin
  moment := encodedate(2024, 2, 29) + encodetime(13, 5, 9, 42);
  writeln(moment:0:6, ' ', dayofweek(moment), ' ', isleapyear(1900), ' ', encodedate(1800, 1, 1):0:0);
  decodedate(moment + 1, a, b, c); writeln(a, ' ', b, ' ', c);
  decodetime(moment, a, b, c, d); writeln(a, ' ', b, ' ', c, ' ', d);
  writeln(formatdatetime('yyyy-mm-dd hh:mm:ss.zzz', moment));
  writeln(formatdatetime('dddd d mmm yy "at" h:nn', moment));
  writeln(datetostr(moment), ' ', timetostr(moment), ' ', datetimetostr(moment));
  writeln(now > moment, ' ', date <= now)
end.
=== stdout
45351.545244 5 FALSE -36522
2024 3 1
13 5 9 42
2024-02-29 13:05:09.042
Thursday 29 Feb 24 at 13:05
29-2-24 13:05:09 29-2-24 13:05:09
TRUE TRUE
