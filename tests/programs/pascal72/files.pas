var source[in], copy[out], log[ext], paper[print], cards[punch]: text;
  numbers: file of integer; n: integer;
begin
  reset(source); rewrite(copy);
  while not eof(source) do begin copy↑ := source↑; put(copy); get(source) end;
  reset(log);
  while not eof(log) do get(log);
  log↑ := 'b'; put(log); log↑ := eol; put(log);
  rewrite(paper); paper↑ := 'p'; put(paper); paper↑ := eol; put(paper);
  rewrite(cards); cards↑ := 'c'; put(cards); cards↑ := eol; put(cards);
  rewrite(numbers);
  for n := 1 to 3 do begin numbers↑ := sqr(n); put(numbers) end;
  reset(numbers);
  while not eof(numbers) do begin write(numbers↑:2); get(numbers) end;
  write(eol)
end.
=== flags
--dialect pascal72
=== file source
two
lines
=== file log
A
=== stdout
 1 4 9
=== result copy
TWO
LINES
=== result log
A
B
=== result paper
P
=== result cards
C
