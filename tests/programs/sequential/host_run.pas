type name = array (.1..12.) of char;
  tag = (none, logical, numeral, named, linked); link = @integer;
  argument = record case kind: tag of
    none, logical: (bool: boolean); numeral: (int: integer); named: (id: name); linked: (ptr: link)
  end;
  arguments = array (.1..10.) of argument;
procedure p1;
procedure write(c: char);
procedure p3; procedure p4; procedure p5; procedure p6; procedure p7; procedure p8; procedure p9;
procedure p10; procedure p11; procedure p12; procedure p13; procedure p14; procedure p15;
procedure p16; procedure p17; procedure p18; procedure p19; procedure p20; procedure p21;
procedure p22;
procedure run(id: name; var param: arguments; var line, result: integer);
program caller(var param: arguments);
var line, result, depth: integer;
procedure digit(n: integer); begin write(chr(n + ord('0'))) end;
begin
  if param(.2.).kind = none then begin param(.2.).kind := numeral; param(.2.).int := 0 end;
  depth := param(.2.).int + 1; param(.2.).int := depth;
  "It runs itself until the sixth call fails with CALLERROR, which is 9."
  run('HOST_RUN    ', param, line, result);
  digit(depth); digit(result); write(' ');
  if depth = 1 then begin
    "OVERFLOW is 1."
    run('FAULTY      ', param, line, result); digit(result); digit(line); write(' ');
    run('RENAMED     ', param, line, result); digit(result); write(' ');
    run('ABSENT      ', param, line, result); digit(result); write('(:10:)')
  end
end.
=== flags
--dialect sequential FAULTYTEXT RENAMED=other.pas
=== file FAULTYTEXT
program faulty;
var n: integer;
begin n := 32767;
  n := n + 1
end.
=== file other.pas
procedure p1;
procedure write(c: char);
program other;
begin write('+') end.
=== stdout
59 40 30 20 10 14 +0 9
