var f: file of integer;
begin assign(f, '/dev/full'); rewrite(f); write(f, 1) end.
=== stderr contains
cannot write to '/dev/full': no space left on device
=== status
70
