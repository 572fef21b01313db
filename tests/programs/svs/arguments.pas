program arguments(ignored, words);
var i: integer;
begin
  writeln(argc, ' ', length(argv[1]^) > 0);
  for i := 2 to argc do writeln(output, length(argv[i]^), ' ', argv[i]^);
  writeln(stderr, 'done');
  halt
end.
=== flags
--dialect svs
=== args
one -Two
=== stdout
3 True
3 one
4 -Two
=== stderr
done
