program calls;
type word = string[40];
var words: array [1..2] of ^word; source, target: text; line: word;
begin
  new(words[1]); new(words[2]);
  words[1]^ := '-c'; words[2]^ := 'read line; echo "<$line>"; exit 5';
  writeln('first');
  reset(source, 'source'); rewrite(target, 'target');
  writeln(call('/bin/sh', source, target, words, 2));
  close(target, lock); reset(target, 'target'); readln(target, line); writeln(line);
  words[2]^ := 'echo second';
  writeln(call('/bin/sh', input, output, words, 2));
  writeln(call('./absent', input, output, words, 0))
end.
=== flags
--dialect svs
=== file source
text
=== stdout
first
5
<text>
second
0
-2
