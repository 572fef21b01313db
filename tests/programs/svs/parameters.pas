program parameters;
type big = array [1..20000] of longint; letters = set of char; name = string[9];
var table: big; s: name; vowels: letters;
procedure spoil(table: big; s: name; vowels: letters; d: double; var result: longint);
begin
  table[20000] := trunc(d); s[1] := 'X'; vowels := [];
  result := table[20000] + table[1]
end;
begin
  table[1] := 70; table[20000] := 1; s := 'abc'; vowels := ['a'];
  spoil(table, s, vowels, 6.5, table[2]);
  writeln(table[2], ' ', table[20000], ' ', s, ' ', 'a' in vowels, ' ', sizeof(table))
end.
=== flags
--dialect svs
=== stdout
76 1 abc True 80000
