program host;
uses {$U tally.obj} Counter, {$U twice.obj} Doubler;
procedure announce(n: integer);
begin writeln('called back with ', n) end;
begin
  total := 99; add(1); addtwice(2);
  writeln(total, ' ', calls)
end.
=== flags
--dialect svs
=== file tally.pas
unit Counter;
interface
  var total: integer;
  procedure add(n: integer);
  function calls: integer;
implementation
  var count: integer;
  procedure add;
  begin total := total + n; count := count + 1 end;
  function calls;
  begin calls := count end;
end.
=== file twice.pas
unit Doubler;
interface
  uses {$U tally.obj} Counter;
  procedure addtwice(n: integer);
implementation
  procedure announce(n: integer); external;
  procedure addtwice;
  begin add(n); add(n); announce(n) end;
end.
=== stdout
called back with 2
104 3
