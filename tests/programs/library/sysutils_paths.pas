uses sysutils;
const paths: array [1..5] of string = ('a/b/c.txt', '/c', 'c', 'a/', '');
var path: string;
begin
  for path in paths do
    writeln(ExtractFileDir(path), '|', IncludeTrailingPathDelimiter(path), '|', ExcludeTrailingPathDelimiter(path))
end.
=== stdout
a/b|a/b/c.txt/|a/b/c.txt
/|/c/|/c
|c/|c
a|a/|a
|/|
