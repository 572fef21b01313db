{ An element is located after the calls that may move it. }
{$H+}
type node = record kids: array of integer; slots: array [0..3] of integer; count: integer; name: string; tag: string[9] end;
var nodes: array of node; i: integer;

function grow(n: integer): integer;
begin setlength(nodes, 2 * length(nodes) + 100); grow := n end;

procedure put(var target: integer; value: integer);
begin target := value end;

procedure show(const text: shortstring; value: integer);
begin writeln(text, value) end;

procedure first(var all: array of node; value: integer);
begin all[0].count := value end;

function retag: integer;
begin retag := grow(1); nodes[1].tag := 'new' end;

begin
  setlength(nodes, 2); i := paramcount;
  setlength(nodes[1].kids, grow(3));
  put(nodes[1].count, grow(4));
  inc(nodes[i + 1].count, grow(10));
  nodes[i + 1].count += grow(100);
  nodes[1].slots[grow(2)] := 5;
  nodes[1].kids[grow(1)] := grow(6);
  insert(grow(7), nodes[i + 1].kids, grow(0));
  delete(nodes[i + 1].kids, grow(1), 1);
  nodes[1].tag := 'old'; show(nodes[1].tag, retag);
  first(nodes, grow(8)); writeln(nodes[0].count);
  with nodes[1] do writeln(length(kids), ' ', kids[0], ' ', kids[1], ' ', count, ' ', slots[2])
end.
=== stdout
new1
8
3 7 6 114 5
