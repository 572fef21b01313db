{ The source of ledger.o, which pasc 0.1.0 compiled with `pasc build -c ledger.pas`, and of
  ledger.dat, which its `save` wrote. Later releases must use both as they are: never rebuild them. }
unit ledger;

interface

type
  kind = (credit, debit);
  entry = record
    name: string[11];
    side: kind;
    amount: int64;
    rate: double;
    days: set of 1..31
  end;
  book = file of entry;

var
  opening: int64;

procedure save(var f: book);
function balance(var f: book): int64;
function describe(const e: entry): ansistring;

implementation

const
  entries: array [1..2] of entry = (
    (name: 'wages'; side: credit; amount: 5000000000; rate: 0.25; days: [1, 31]),
    (name: 'rent'; side: debit; amount: 700; rate: -1.5; days: [15]));

procedure save(var f: book);
begin
  rewrite(f);
  write(f, entries[1], entries[2]);
  close(f)
end;

function balance(var f: book): int64;
var
  e: ^entry;
begin
  new(e);
  result := opening;
  reset(f);
  while not eof(f) do
  begin
    read(f, e^);
    if e^.side = credit then result += e^.amount else result -= e^.amount
  end;
  dispose(e)
end;

function describe(const e: entry): ansistring;
begin
  str(e.rate:0:2, result);
  result := e.name + ' at ' + result
end;

initialization
  opening := 42
finalization
  writeln('closed')
end.
