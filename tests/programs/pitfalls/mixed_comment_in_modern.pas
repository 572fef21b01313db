begin { goes on *) writeln('hidden'); (* to here } writeln('seen') end.
=== stdout
seen
