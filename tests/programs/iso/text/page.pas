program pages(output);
begin write('first'); page; writeln('second'); page(output); writeln('third') end.
=== flags
--dialect iso
=== stdout escaped
first
\fsecond
\fthird
