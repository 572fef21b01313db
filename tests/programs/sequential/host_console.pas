type line = array (.1..132.) of char;
procedure p1; procedure p2; procedure p3; procedure p4; procedure p5; procedure p6;
procedure p7; procedure p8; procedure p9;
procedure identify(header: line);
procedure accept(var c: char);
procedure display(c: char);
procedure p13; procedure p14;
procedure readline(var text: line);
procedure writeline(text: line);
procedure p17; procedure p18; procedure p19; procedure p20; procedure p21;
function task: integer;
program console;
var c: char; text: line;
procedure echo;
begin repeat accept(c); display(c) until c = '(:10:)' end;
begin
  identify('FIRST: (:10:)'); echo;
  identify('FIRST: (:10:)'); echo;
  identify('SILENT:(:10:)'); identify('SECOND:(:10:)');
  text(.1.) := 'k'; readline(text); writeline(text);
  display(text(.1.)); display(chr(task + ord('0'))); display('(:10:)');
  echo
end.
=== flags
--dialect sequential
=== stdin
one
two
=== stderr
FIRST: 
one
two
SECOND:
k1
the console has no more input
=== status
1
