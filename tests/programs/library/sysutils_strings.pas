uses sysutils;
var n: longint;
begin
  writeln('[', trim('  a b '#9), '][', trimleft(' a '), '][', trimright(' a '), '][', trim(' '), ']');
  writeln(uppercase('MiXed1'), lowercase('MiXed1'), leftstr('abcdef', 2), rightstr('abcdef', 2));
  writeln(comparestr('a', 'B') > 0, comparetext('a', 'B') < 0, sametext('Ab', 'aB'));
  writeln(stringreplace('a-A-a', 'a', 'xx', []), ' ', stringreplace('a-A-a', 'a', '', [rfReplaceAll]));
  writeln(stringreplace('a-A-a', 'A', 'b', [rfReplaceAll, rfIgnoreCase]), ' ', quotedstr('it''s'));
  writeln(inttostr(-12) + inttohex(255, 4), ' ', inttohex(4096, 2), ' ', strtoint('$10') + 1);
  writeln(strtointdef('x', -1), ' ', trystrtoint('12', n), n, ' ', strtoint64('5000000000'));
  writeln(booltostr(true), booltostr(false, true), booltostr(true, 'y', 'n'), strtofloat('2.5'):5:2);
  writeln(extractfilepath('a/b/c.txt'), ' ', extractfilename('a/b/c.txt'), ' ', extractfileext('a.b/c'));
  writeln(changefileext('a/b.pas', '.o'), ' ', fileexists('missing'), ' ', directoryexists('.'))
end.
=== stdout
[a b][a ][ a][]
MIXED1mixed1abef
TRUETRUETRUE
xx-A-a -A-
b-b-b 'it''s'
-1200FF 1000 17
-1 TRUE12 5000000000
-1Falsey 2.50
a/b/ c.txt 
a/b.o FALSE TRUE
