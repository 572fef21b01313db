program mixed(output);
begin { ends here *) writeln('seen') { and here } end.
=== flags
--dialect iso
=== stdout
seen
