program literals;
const bell = '\07'; return = '\0d';
var s: string[8];
begin
  writeln($3e8, ' ', $ffff, ' ', $FFFFFFFF, ' ', $80000000, ' ', -457, ' ', maxint);
  writeln(ord(bell), ' ', ord(return), ' ', ord('\FF'));
  writeln('\Y', '\\', '''', '\'', '\27', '\414');
  s := '\3X';
  writeln(length(s), ' ', ord(s[1]), ' ', s[2], ' ', s = '\03X');
  writeln(1.23D10:1:1, ' ', 16777217D0:1:1, ' ', 16777217E0:1:1)
end.
=== flags
--dialect svs
=== stdout
1000 65535 -1 -2147483648 -457 32767
7 13 255
Y\'''A4
2 3 X True
12300000000.0 16777217.0 16777216.0
