"Counts the words of a text, and lists them in order.

   pasc build --dialect sequential tally.pas
   ./tally < notes.txt"

const nl = '(:10:)'; em = '(:25:)';

"The prefix: these are the first two routines of the host."
procedure read(var c: char);
procedure write(c: char);

program tally;

const width = 20;

type
  word = array (.1..width.) of char;
  tree = @node;
  node = record
    spelling: word;
    count: integer;
    before, after: tree
  end;

var root: tree; next: char; current: word;

function isletter(c: char): boolean;
begin
  isletter := ('a' <= c) & (c <= 'z')
end;

procedure advance;
begin
  read(next);
  if ('A' <= next) & (next <= 'Z') then next := chr(ord(next) - ord('A') + ord('a'))
end;

procedure readword(var w: word);
var i: integer;
begin
  for i := 1 to width do
    if isletter(next) then begin w(.i.) := next; advance end
    else w(.i.) := ' ';
  while isletter(next) do advance
end;

procedure enter(var t: tree; w: word);
begin
  "A new node starts with no count and no branches."
  if t = nil then begin new(t); t@.spelling := w end;
  with t@ do
    if w < spelling then enter(before, w)
    else if w > spelling then enter(after, w)
    else count := count + 1
end;

procedure writenumber(n: integer);
begin
  if n >= 10 then writenumber(n div 10);
  write(chr(n mod 10 + ord('0')))
end;

procedure list(t: tree);
var i: integer;
begin
  if t <> nil then
    with t@ do
    begin
      list(before);
      for i := 1 to width do write(spelling(.i.));
      write(' '); writenumber(count); write(nl);
      list(after)
    end
end;

begin
  advance;
  while next <> em do
    if isletter(next) then begin readword(current); enter(root, current) end
    else advance;
  list(root)
end.
