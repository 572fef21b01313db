var f: text;
begin
  assign(f, 'absent.txt');
  reset(f)
end.
=== stderr contains
missing_file.pas:4
cannot open 'absent.txt': no such file or directory
=== status
70
