procedure read(var c: char); procedure write(c: char);
program routines;
type line = array (.1..20.) of char; digit = 0..9;
var text: line; short: array (.1..4.) of char; d: digit; i: integer;
function odd(n: integer): boolean; forward;
function even(n: integer): boolean;
begin if n = 0 then even := true else even := odd(n - 1) end;
function odd;
begin if n = 0 then odd := false else odd := even(n - 1) end;
procedure say(t: line);
var i: integer;
begin
  i := 1;
  while t(.i.) <> '.' do begin write(t(.i.)); i := i + 1 end
end;
"A constant array is not copied, so it shows a change to its argument."
procedure alias(t: line);
begin text(.1.) := 'T'; say(t) end;
procedure set7(var n: integer);
begin n := 7 end;
procedure put(d: digit);
begin write(chr(d + ord('0'))); write('(:10:)') end;
begin
  if odd(7) then say('odd ..');
  short := 'ab .'; say(short);
  text := 'twenty characters ..'; alias(text);
  say('longer than that. The rest is not seen');
  set7(d); put(d);
  i := 10; put(i)
end.
=== flags
--dialect sequential
=== stdout
odd ab Twenty characters longer than that7
=== stderr contains
routines.pas:29
10
=== status
70
