var s, t: string; narrow: string[6]; i: integer;
begin
  s := 'compiler';
  for i := -1 to 10 do write('[', copy(s, i, 3), ']');
  writeln(copy(s, 3, -1), '|', copy(s, 4, 1000), '|', copy(s, 6));
  writeln(pos('pi', s), pos('r', s), pos('', s), pos('compilers', s), pos('z', s), pos(s, s));
  writeln(pos('a', 'banana', 3), ' ', pos('an', 'banana', 5), ' ', pos('a', 'banana', 7));
  for i := 0 to 9 do begin t := s; delete(t, i, 3); write(t, ' ') end;
  t := s; delete(t, 2, -1); writeln(t);
  for i := -1 to 5 do begin narrow := 'abcd'; insert('XYZ', narrow, i); write(narrow, ' ') end;
  t := 'ab'; insert(t, t, 2); insert('-', t, 3); writeln(t);
  writeln(upcase(s), upcase('q'), upcase('1'), lowercase('MiXed'), lowercase('Q'));
  writeln(stringofchar('*', 3), space(2), '|', stringofchar('x', 0), '|');
  writeln(binstr(10, 6), ' ', octstr(64, 4), ' ', hexstr(48879, 6), ' ', hexstr(-1, 3))
end.
=== stdout
[com][com][com][omp][mpi][pil][ile][ler][er][r][][]|piler|ler
480001
4 0 0
compiler piler ciler coler comer compr compi compil compile compiler compiler
XYZabc XYZabc XYZabc aXYZbc abXYZc abcXYZ abcdXY aa-bb
COMPILERQ1mixedq
***  ||
001010 0100 00BEEF FFF
