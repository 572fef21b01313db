var f: text;
begin
  assign(f, '/dev/full'); rewrite(f); writeln(f, 'lost');
  {$I-} close(f); {$I+}
  writeln(ioresult);
  rewrite(f); writeln(f, 'lost');
  close(f)
end.
=== stdout
101
=== stderr contains
full_disk_at_close.pas:7
cannot write to '/dev/full': no space left on device
=== status
70
