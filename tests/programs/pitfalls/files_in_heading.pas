program copier(input, output, prr);
var prr: text;
begin rewrite(prr); writeln(prr, 'code'); writeln('done') end.
=== stdout
done
=== result prr
code
