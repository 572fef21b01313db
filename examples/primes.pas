{ The primes below 100, and how many there are below ten million, by the sieve of Eratosthenes. }
program primes(output);

const
  limit = 10000000;
  shown = 100;

var
  composite: packed array [2..limit] of Boolean;
  n, count: integer;

procedure strike(prime: integer);
var
  multiple: integer;
begin
  multiple := prime * prime;
  while multiple <= limit do
  begin
    composite[multiple] := true;
    multiple := multiple + prime
  end
end;

begin
  for n := 2 to limit do
    composite[n] := false;
  count := 0;
  for n := 2 to limit do
    if not composite[n] then
    begin
      count := count + 1;
      if n < shown then
        write(n:1, ' ');
      if n <= limit div n then
        strike(n)
    end;
  writeln('...');
  writeln(count:1, ' primes below ', limit:1)
end.
