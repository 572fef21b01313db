{ Calls: 1 of the program, 177 of fib, 1 each of two more. }
program calls(output);
label 9;

function fib(n: integer): integer;
begin if n < 2 then fib := n else fib := fib(n - 1) + fib(n - 2) end;

procedure quit;
  procedure leave;
  begin goto 9 end;
begin leave end;

begin
  writeln(fib(10):1);
  quit;
9:
end.
=== flags
--profile
=== stdout
55
=== stderr contains
routine  line         calls  share  own ms
fib      calls.pas:5    177  98.3%
