{ A runaway program is stopped where it is, after what it has printed. }
program runaway(output);
begin
  writeln('begun');
  while true do
end.
=== flags
--max-steps 1000 --steps
=== stdout
begun
=== stderr contains
max-steps.pas:5:3:
limit of 1000 steps
1000 steps
=== status
70
