{ Lists the words of its input in order, with how often each occurs. Everyday Turbo Pascal. }
program WordCount;

type
  PNode = ^TNode;
  TNode = record
    Word: string;
    Count: Integer;
    Left, Right: PNode;
  end;

procedure Tally(var Tree: PNode; const Word: string);
begin
  if Tree = nil then
  begin
    New(Tree);
    Tree^.Word := Word;
    Tree^.Count := 1;
    Tree^.Left := nil;
    Tree^.Right := nil;
  end
  else if Word < Tree^.Word then
    Tally(Tree^.Left, Word)
  else if Word > Tree^.Word then
    Tally(Tree^.Right, Word)
  else
    Inc(Tree^.Count);
end;

procedure Print(Tree: PNode);
begin
  if Tree = nil then
    Exit;
  Print(Tree^.Left);
  WriteLn(Tree^.Count:5, ' ', Tree^.Word);
  Print(Tree^.Right);
end;

var
  Words: PNode = nil;
  Line, Word: AnsiString;
  Letter: Char;

begin
  while not Eof do
  begin
    ReadLn(Line);
    Word := '';
    for Letter in LowerCase(Line) + ' ' do
      if Letter in ['a'..'z'] then
        Word += Letter
      else if Word <> '' then
      begin
        Tally(Words, Word);
        Word := '';
      end;
  end;
  Print(Words);
end.
