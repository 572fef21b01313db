var f: text;
begin
  assign(f, '/dev/full'); rewrite(f); writeln(f, 'lost');
  reset(f, 'other')
end.
=== status
70
=== stderr contains
cannot write to '/dev/full': no space left on device
