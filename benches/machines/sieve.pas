{ Arrays of Booleans: the primes below 30,000, again and again. }
program sieve(output);
const top = 30000;
var prime: array [2..top] of boolean; round, i, j, count: integer;
begin
  for round := 1 to 3000 do begin
    for i := 2 to top do prime[i] := true;
    count := 0;
    for i := 2 to top do
      if prime[i] then begin
        count := count + 1;
        if i <= 173 then begin
          j := i * i;
          while j <= top do begin prime[j] := false; j := j + i end
        end
      end
  end;
  writeln(count:1)
end.
