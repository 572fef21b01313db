program segments(input+, output, deck+);
var deck: text; c: char;

procedure copy(var source, target: text);
begin
  while not eos(source) do begin
    while not eoln(source) do begin read(source, c); write(target, c) end;
    readln(source); writeln(target)
  end
end;

begin
  rewrite(deck);
  copy(input, deck); putseg(deck);
  writeln(eos, eof);
  getseg(input); copy(input, output);
  getseg(input, 0); copy(input, deck);
  getseg(input, -1); copy(input, output);
  getseg(input, 2); writeln(eof)
end.
=== flags
--dialect pascal74
=== also
--machine host
=== stdin
FIRST
#EOR
SECOND
=== stdout
      TRUE     FALSE
SECOND
FIRST
      TRUE
=== result deck
FIRST
#EOR
SECOND
