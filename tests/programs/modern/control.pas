label again, 9;
type colour = (red, green, blue);
var i: integer; c: colour; letter: char; numbers: array[1..3] of integer = (7, 8, 9);

function kind(n: integer): string;
begin
  case n of
    low(integer)..-1: exit('negative');
    0, 2..4: Result := 'few';
  else
    Result := 'many';
    Result := Result + '!'
  end
end;

function code(const word: string): integer;
begin
  case word of 'one', 'uno': code := 1; 'two': code := 2; otherwise code := 0 end
end;

begin
  for i := -1 to 9 do begin
    if odd(i) and (i > 0) then continue;
    if i > 6 then break;
    write(kind(i), ' ')
  end;
  writeln(code('uno'), code('two'), code('on'));
  case 5 of 1: writeln('no label fits') end;
  for c in colour do write(c, ' ');
  for c in [blue, red] do write(c:6, '|');
  for letter in 'abc' do write(upcase(letter));
  for i in numbers do write(i);
  i := 0;
again:
  inc(i);
  if i < 3 then goto again else goto 9;
  write('skipped');
9:
  writeln(' ', i)
end.
=== stdout
negative few few few many! 120
red green blue red   |blue  |ABC789 3
