begin
  assert(1 < 2);
  writeln('before');
  assert(2 < 1, 'two is not less')
end.
=== stdout
before
=== stderr contains
assert.pas:4
assertion failed: two is not less
=== status
70
