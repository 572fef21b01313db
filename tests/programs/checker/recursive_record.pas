type tree = record title: ansistring; children: array of tree end;

function size(const t: tree): integer;
var child: tree;
begin
  Result := 1;
  for child in t.children do inc(Result, size(child))
end;

var root: tree;
begin
  setlength(root.children, 2);
  setlength(root.children[1].children, 3);
  root.children[1].children[2].title := 'leaf';
  writeln(size(root), ' ', root.children[1].children[2].title)
end.
=== stdout
6 leaf
