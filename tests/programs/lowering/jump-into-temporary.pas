{ What a `with` or `for`-`in` holds is still there when a jump comes back in, and is given up once. }
{$H+}
type box = record name: string; n: integer end;
var shared: string; turn: integer;

function alive: int64; external name 'pasc_counted_alive';

function letters(c: char): string;
begin result := stringofchar(c, 3) end;

function boxed(const names: array of string): box;
begin result.name := names[high(names)]; result.n := 0 end;

procedure reuse;
var litter: string;
begin litter := letters('?') end;

procedure outandback;
label inside, outside;
begin
  with boxed([letters('a'), letters('b')]) do
  begin
    goto outside;
inside:
    write(name, ' ')
  end;
  exit;
outside:
  reuse;
  goto inside
end;

procedure fromcallee;
label inside;
var c: char;
  procedure skip;
  begin goto inside end;
begin
  for c in letters('c') do
  begin
    skip;
inside:
    reuse;
    write(c)
  end;
  write(' ')
end;

{ Nothing was selected, so there is nothing to give up. }
procedure neverbegun;
label inside;
begin
  if turn > 0 then goto inside;
  with boxed([shared]) do
inside:
    write('in ')
end;

procedure often;
label inside;
var i: integer;
begin
  for i := 1 to 100 do with boxed([letters('d')]) do begin goto inside; inside: end;
  write(alive < 5, ' ')
end;

{ The temporary itself stays the owner, so even a change through its address is given up. }
procedure changed;
label inside;
var address: ^string;
begin
  with boxed([letters('e')]) do
inside:
  begin address := @name; address^ := letters('f'); write(name, ' ') end
end;

{ The second selection is cut short after it has made a temporary. }
procedure abandoned;
label inside, finish;
var i: integer;
  function last: string;
  begin if i = 2 then goto finish; result := letters('h') end;
begin
  for i := 1 to 2 do with boxed([letters('g'), last]) do inside: write(name, ' ');
finish:
end;

begin
  outandback; writeln(alive);
  fromcallee; writeln(alive);
  often; writeln(alive);
  changed; writeln(alive);
  abandoned; writeln(alive);
  shared := letters('s');
  for turn := 0 to 1 do neverbegun;
  reuse;
  writeln(shared, ' ', alive)
end.
=== also
--checks full
=== stdout
bbb 0
ccc 0
TRUE 0
fff 0
hhh 0
in in sss 1
