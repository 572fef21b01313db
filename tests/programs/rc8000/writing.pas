PROGRAM writing(output);
VAR name: alfa;
BEGIN
  name := 'ballerup';
  writeln(42, true, 'c', name, '|');
  writeln(1234.5, -0.015625, 1.0:18);
  writeln(2.5:6:2, -123.456:3:1, 12345:0, 'cut short':3, 'whole':0, 'wide':6);
  write('a'); page(output); writeln('b')
END.
=== flags
--dialect rc8000
=== stdout escaped
      42  truecballerup    |
1.2345000'+003-1.5625000'-002    1.0000000'+000
  2.50-123.512345cutwhole  wide
a\fb
